from django.urls import path

from . import views

app_name = "timers"
urlpatterns = [
    path("alarms/", views.page, name="page"),
    path("alarms/list/", views.alarm_list, name="list"),
    path("alarms/bar/", views.alarms, name="alarms"),
    path("alarms/<int:alarm_id>/acknowledge/", views.acknowledge, name="acknowledge"),
    path("alarms/<int:alarm_id>/sound-again/", views.sound_again, name="sound_again"),
    path("alarms/coming-up/", views.coming_up, name="coming_up"),
    path("pulse/", views.pulse, name="pulse"),
]
