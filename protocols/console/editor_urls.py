from django.urls import path

from .views import editor, publishing

app_name = "editor"
urlpatterns = [
    path("edit/", editor.index, name="index"),
    path("edit/preview/", editor.foresee, name="preview"),
    path("edit/add/", editor.add, name="add"),
    path("edit/file/<path:name>", editor.file, name="file"),
    path("edit/save/<path:name>", editor.save, name="save"),
    path("edit/remove/<path:name>", editor.remove, name="remove"),
    path("edit/discard/<path:name>", editor.discard, name="discard"),
    path("edit/keep/<path:name>", publishing.keep, name="keep"),
    path("review/", publishing.review, name="review"),
    path("versions/", publishing.versions, name="versions"),
    path("versions/<int:number>/", publishing.version, name="version"),
    path("updates/", publishing.updates, name="updates"),
    path("updates/take/<path:name>", publishing.take_update, name="take_update"),
    path("updates/decline/<path:name>", publishing.decline_update, name="decline_update"),
]
