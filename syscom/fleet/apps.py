from django.apps import AppConfig


class FleetConfig(AppConfig):
    name = "syscom.fleet"

    def ready(self) -> None:
        from . import reference  # noqa: F401
