from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "alerts.reports"
    label = "alert_reports"

    def ready(self) -> None:
        from . import importing  # noqa: F401
