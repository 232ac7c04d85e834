from django.apps import AppConfig


class MissionsConfig(AppConfig):
    name = "protocols.missions"

    def ready(self) -> None:
        from . import handlers, notices, retiring, tracking  # noqa: F401
