from django.urls import path

from . import views

app_name = "tokens"
urlpatterns = [
    path("", views.page, name="page"),
    path("list/", views.listing, name="list"),
    path("<int:token_id>/revoke/", views.revoke, name="revoke"),
]
