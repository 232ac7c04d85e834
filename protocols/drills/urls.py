from django.urls import path

from . import views

app_name = "drills"
urlpatterns = [
    path("", views.index, name="index"),
    path("phone/", views.phone, name="phone"),
    path("start/<slug:key>/", views.start, name="start"),
    path("<int:drill_id>/", views.debrief, name="debrief"),
    path("<int:drill_id>/skip/<int:position>/", views.skip, name="skip"),
    path("<int:drill_id>/end/", views.end, name="end"),
]
