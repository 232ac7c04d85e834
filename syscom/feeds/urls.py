from django.urls import path

from . import views

app_name = "feeds"
urlpatterns = [
    path("", views.page, name="page"),
    path("status/", views.status, name="status"),
    path("airframes/", views.airframes, name="airframes"),
    path("airframes/<path:callsign>/", views.airframe, name="airframe"),
    path("minimums/", views.minimums, name="minimums"),
    path("minimums/edit/", views.set_minimums, name="set_minimums"),
]
