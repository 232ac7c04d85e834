from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from protocols.library.folders import write_folder
from protocols.library.models import Version


class Command(BaseCommand):
    help = "Write the protocols in force to a new folder."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path)

    def handle(self, *args: Any, folder: Path, **options: Any) -> None:
        version = Version.objects.latest()
        write_folder(folder, version.files)
        self.stdout.write(f"{version} is in {folder}.")
