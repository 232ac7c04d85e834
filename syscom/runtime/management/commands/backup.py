from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from syscom.runtime.backups import back_up
from syscom.runtime.folder import DataFolder


class Command(BaseCommand):
    help = "Save the whole database in one file. The system may be running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        where = "a new file, or a folder; default: backups/ in the data folder"
        parser.add_argument("file", nargs="?", type=Path, help=where)

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        file = file or DataFolder.at(settings.DATA_DIR).backups
        if file.is_dir():
            file /= f"syscom-{timezone.now():%Y%m%dT%H%M%SZ}.dump"
        if file.exists():
            raise CommandError(f"{file} already exists. Choose another name.")
        if not file.parent.is_dir():
            raise CommandError(f"There is no folder {file.parent}")
        back_up(file)
        self.stdout.write(str(file))
