"""A library as a folder of files, for the management commands."""

from pathlib import Path

from django.core.management.base import CommandError

from .files import Files


def read_folder(folder: Path) -> dict[str, str]:
    if misnamed := next(folder.rglob("*.yml"), None):
        raise CommandError(f"Rename {misnamed} to end in .yaml, or it would be left out.")
    files = {}
    for path in sorted(folder.rglob("*.yaml")):
        try:
            files[path.relative_to(folder).as_posix()] = path.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeDecodeError) as error:
            raise CommandError(f"{path} can't be read as UTF-8 text: {error}") from None
    if not files:
        raise CommandError(f"There are no .yaml files in {folder}.")
    return files


def write_folder(folder: Path, files: Files) -> None:
    if folder.exists():
        raise CommandError(f"{folder} already exists. Choose another name.")
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
