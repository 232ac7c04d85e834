from django.urls import path

from . import account, views

urlpatterns = [
    path("login/", views.sign_in, name="login"),
    path("login/code/", views.code, name="login_code"),
    path("login/demo/", views.demo_sign_in, name="demo_login"),
    path("logout/", views.sign_out, name="logout"),
    path("account/", account.page, name="account"),
    path("account/password/", account.password, name="own_password"),
    path("account/authenticator/", account.enroll, name="enroll"),
    path("account/<int:pk>/authenticator/reset/", account.reset_authenticator, name="reset_authenticator"),
]
