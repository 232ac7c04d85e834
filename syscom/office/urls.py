from django.urls import path

from . import views
from .importing.views import import_page
from .registers import REGISTERS

app_name = "office"
urlpatterns = [
    path("", views.home, name="home"),
    *(
        path(
            f"{key}/import/",
            import_page(
                register.importer, "office/import.html", register=register, registers=REGISTERS.values()
            ),
        )
        for key, register in REGISTERS.items()
        if register.importer
    ),
    path("landing-zones/<int:pk>/remove/", views.remove_landing_zone, name="remove_landing_zone"),
    path("accounts/<int:pk>/password/", views.set_password, name="set_password"),
    path("<slug:key>/", views.listing, name="list"),
    path("<slug:key>/new/", views.edit, name="add"),
    path("<slug:key>/edit/<path:pk>/", views.edit, name="edit"),
]
