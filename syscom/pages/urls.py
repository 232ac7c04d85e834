from django.urls import path

from . import views

urlpatterns = [path("basemap.json", views.basemap, name="basemap")]
