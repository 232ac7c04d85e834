from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from protocols.engine import LibraryError, load_library
from protocols.library.folders import read_folder
from protocols.library.models import Version
from protocols.library.shipped import shipped_files


class Command(BaseCommand):
    help = "Validate the protocol library, naming the file, line, step and cause of each problem."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "folder", nargs="?", type=Path, help="check these YAML files, not the shipped ones"
        )
        parser.add_argument(
            "--in-force", action="store_true", help="check the version that the center is using"
        )

    def handle(self, *args: Any, folder: Path | None, in_force: bool, **options: Any) -> None:
        files = (
            read_folder(folder) if folder else Version.objects.latest().files if in_force else shipped_files()
        )
        try:
            library = load_library(files)
        except LibraryError as error:
            raise CommandError(f"The library is not valid.\n{error}") from None
        self.stdout.write(f"{len(library.protocols)} protocols in {len(files)} files, and no problems.")
