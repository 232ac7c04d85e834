from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "syscom.notices"

    def ready(self) -> None:
        from . import alarms  # noqa: F401
