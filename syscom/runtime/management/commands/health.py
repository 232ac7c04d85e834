from typing import Any

from django.core.management.base import BaseCommand, CommandError

from syscom.runtime.health import check_health


class Command(BaseCommand):
    help = "Say what /healthz would, without the web server. Fails unless the system can do its job."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        health = check_health()
        if health.problem:
            raise CommandError(health.problem)
        self.stdout.write("ok")
