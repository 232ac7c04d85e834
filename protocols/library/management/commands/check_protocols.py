from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from protocols.engine import LibraryError, load_library
from protocols.library.files import Files
from protocols.library.folders import read_folder
from protocols.library.models import Version
from protocols.library.queries import keys_not_in_directory, keys_not_shipped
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
        verdict = self._check_keys(files)
        self.stdout.write(f"{len(library.protocols)} protocols in {len(files)} files, and {verdict}.")

    def _check_keys(self, files: Files) -> str:
        """A key that was not shipped is a mistake, unless the center has added it to its directory."""
        if not (doubts := keys_not_shipped(files)):
            return "no problems"
        try:
            unknown = keys_not_in_directory(files)
        except (ImproperlyConfigured, DatabaseError):
            self.stderr.write("There is no database to ask, so keys were checked against the shipped ones.")
            for doubt in doubts:
                self.stderr.write(str(doubt))
            return "no problems but those keys"
        if unknown:
            raise CommandError(f"The library names places that the directory lacks.\n{LibraryError(unknown)}")
        return "no problems"
