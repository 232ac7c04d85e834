from typing import Any

from django.core.management.base import BaseCommand

from syscom.directory.reference import load_reference


class Command(BaseCommand):
    help = "Add the shipped reference data that this center has not had yet. Its own edits are left alone."

    def handle(self, *args: Any, **options: Any) -> None:
        load_reference()
