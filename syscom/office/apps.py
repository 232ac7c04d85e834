from django.apps import AppConfig


class OfficeConfig(AppConfig):
    name = "syscom.office"

    def ready(self) -> None:
        from .importing import directory  # noqa: F401
