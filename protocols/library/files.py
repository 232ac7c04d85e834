"""A library as plain files: changing them, comparing them and finding things in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from protocols.engine import LibraryError, Problem, load_library
from protocols.engine.language.sources import Sources

Files = Mapping[str, str]
CONTEXT_LINES = 3


class Line(NamedTuple):
    kind: Literal["same", "removed", "added"]
    number: int  # In the old text if it was removed, and otherwise in the new.
    text: str


@dataclass(frozen=True)
class Difference:
    name: str
    old: str | None  # None: there is no such file.
    new: str | None

    @property
    def passages(self) -> list[list[Line]]:
        old, new = (self.old or "").splitlines(), (self.new or "").splitlines()
        groups = SequenceMatcher(None, old, new).get_grouped_opcodes(CONTEXT_LINES)
        return [list(_lines(group, old, new)) for group in groups]


def _lines(edits: Sequence[tuple[str, int, int, int, int]], old: list[str], new: list[str]) -> Iterator[Line]:
    for edit, old_start, old_end, new_start, new_end in edits:
        if edit != "equal":
            yield from (Line("removed", at + 1, old[at]) for at in range(old_start, old_end))
        for at in range(new_start, new_end):
            yield Line("same" if edit == "equal" else "added", at + 1, new[at])


def differences(old: Files, new: Files) -> list[Difference]:
    names = sorted({*old, *new})
    return [
        Difference(name, old.get(name), new.get(name)) for name in names if old.get(name) != new.get(name)
    ]


def with_changes(files: Files, changes: Mapping[str, str | None]) -> dict[str, str]:
    """A change of None removes the file."""
    return {name: text for name, text in {**files, **changes}.items() if text is not None}


def problems_of(files: Files) -> Sequence[Problem]:
    try:
        load_library(files)
    except LibraryError as error:
        return error.problems
    return ()


def protocol_places(files: Files) -> dict[str, tuple[str, int]]:
    """The file and line at which each protocol of a valid library begins."""
    return {
        key: (place.document.name, place.document.lines[place.path])
        for place, key, _ in Sources(files).items("protocols")
    }
