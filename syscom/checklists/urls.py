from django.urls import path

from . import views

app_name = "checklists"
urlpatterns = [
    path("<int:step_id>/done/", views.done, name="done"),
    path("<int:step_id>/skip/", views.skip, name="skip"),
    path("<int:step_id>/no-answer/", views.no_answer, name="no_answer"),
    path("<int:step_id>/undo/", views.undo, name="undo"),
]
