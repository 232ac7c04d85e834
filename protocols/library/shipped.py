"""The library that the product ships with."""

from pathlib import Path

from protocols.engine import Problem, unknown_keys
from syscom.directory import reference

from .files import Files

DATA = Path(__file__).parent / "data"


def shipped_files() -> dict[str, str]:
    """Each file's text by its relative name, as `load_library` takes them."""
    return {
        path.relative_to(DATA).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(DATA.rglob("*.yaml"))
    }


def keys_not_shipped(files: Files) -> list[Problem]:
    """The keys that the shipped directory lacks. This needs no database."""
    hospitals, jurisdictions = (
        {row["key"] for row in reference.read_rows(reference.DATA / name)}
        for name in ("facilities.csv", "jurisdictions.csv")
    )
    return unknown_keys(files, hospitals, jurisdictions)
