from django.urls import path

from . import views

urlpatterns = [
    path("login/", views.sign_in, name="login"),
    path("login/demo/", views.demo_sign_in, name="demo_login"),
    path("logout/", views.sign_out, name="logout"),
]
