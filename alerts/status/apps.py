from django.apps import AppConfig


class StatusConfig(AppConfig):
    name = "alerts.status"

    def ready(self) -> None:
        from . import handlers, reference  # noqa: F401
