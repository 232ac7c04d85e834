from django.urls import path

from . import views

app_name = "notices"
urlpatterns = [
    path("", views.own_page, name="own"),
    path("mine/", views.own_addresses, name="own_addresses"),
    path("addresses/", views.addresses, name="addresses"),
    path("addresses/new/", views.add_address, name="add_address"),
    path("addresses/<int:subscription_id>/remove/", views.remove, name="remove"),
    path("addresses/<int:subscription_id>/test/", views.test, name="test"),
    path("webhooks/new/", views.add_webhook, name="add_webhook"),
    path("webhooks/<int:subscription_id>/secret/", views.secret, name="secret"),
    path("channels/", views.channels, name="channels"),
    path("log/", views.log, name="log"),
]
