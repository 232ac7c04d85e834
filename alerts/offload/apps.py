from django.apps import AppConfig


class OffloadConfig(AppConfig):
    name = "alerts.offload"

    def ready(self) -> None:
        from . import handlers  # noqa: F401
