import shlex
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser

from syscom.runtime.backups import restore
from syscom.runtime.folder import DataFolder, Kind
from syscom.runtime.models import Installation


class Command(BaseCommand):
    help = "Load a backup into a new data folder, or into the empty database that DATABASE_URL names."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="made by `syscom backup`")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        folder = DataFolder.at(settings.DATA_DIR)
        restore(file, scratch=folder.run)
        kind = Kind(Installation.objects.values_list("kind", flat=True).first() or Kind.CENTER)
        folder.dedicate_to(kind)
        start = ["syscom", kind.command, "--data-dir", str(folder.path)]
        self.stdout.write(f"Restored. Start with: {shlex.join(start)}")
