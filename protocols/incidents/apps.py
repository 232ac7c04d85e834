from django.apps import AppConfig


class IncidentsConfig(AppConfig):
    name = "protocols.incidents"

    def ready(self) -> None:
        from . import handlers  # noqa: F401
