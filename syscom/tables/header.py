"""Finding the header: on which sheet, under which title, and with each column where."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from syscom.tables.columns import Column
from syscom.tables.problems import Problem, Refused, quoted, refusal
from syscom.tables.source import Line, Sheet
from syscom.tables.spelling import fold

_LINES_SEARCHED = 50
_MOST_NAMES_LISTED = 12


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    line: Line
    positions: dict[str, list[int]]
    """Where each declared column was found, by name."""
    above: list[Line]
    below: Iterator[Line]

    def heading(self, name: str) -> str:
        """The column's heading as the file spells it."""
        return str(self.line.cells[self.positions[name][0]]) if name in self.positions else name

    def lacks(self, columns: Sequence[Column]) -> list[Column]:
        return [column for column in columns if column.required and column.name not in self.positions]

    def notes(self) -> Iterator[str]:
        yield self.sheet.note
        if self.above:
            yield f"The header is on line {self.line.number}. What is above it is left out."
        used = set(chain(*self.positions.values()))
        if unused := [cell for at, cell in enumerate(self.line.cells) if cell != "" and at not in used]:
            yield f"These columns are left out: {_listed(unused)}."


def find_header(sheets: Iterable[Sheet], columns: Sequence[Column]) -> Header:
    names = {fold(spelling): column.name for column in columns for spelling in (column.name, *column.aliases)}
    headers = [header for sheet in sheets if (header := _likeliest(sheet, names))]
    if not headers:
        raise refusal("The file is empty.")
    best = min(headers, key=lambda header: (len(header.lacks(columns)), -len(header.positions)))
    if not best.positions:
        wanted = [column.name for column in columns if column.required] or [each.name for each in columns]
        raise refusal(f"No header was found. A line above the rows must name the columns: {_listed(wanted)}.")
    if causes := list(_faults(best, columns)):
        raise Refused(Problem(best.line.number, None, cause) for cause in causes)
    tables = [
        each.sheet.name for each in headers if each.sheet.name and each.positions and not each.lacks(columns)
    ]
    if len(tables) > 1:
        raise refusal(f"More than one sheet has these columns: {_listed(tables)}. Put all the rows on one.")
    return best


def _likeliest(sheet: Sheet, names: dict[str, str]) -> Header | None:
    top = list(islice(sheet.lines, _LINES_SEARCHED))
    if not top:
        return None
    positions = [_positions(line, names) for line in top]
    at = max(range(len(top)), key=lambda index: len(positions[index]))
    return Header(sheet, top[at], positions[at], top[:at], chain(top[at + 1 :], sheet.lines))


def _positions(line: Line, names: dict[str, str]) -> dict[str, list[int]]:
    positions: dict[str, list[int]] = {}
    for at, cell in enumerate(line.cells):
        if isinstance(cell, str) and len(cell) < 200 and (name := names.get(fold(cell))):
            positions.setdefault(name, []).append(at)
    return positions


def _faults(header: Header, columns: Sequence[Column]) -> Iterator[str]:
    for column in header.lacks(columns):
        found = _listed([cell for cell in header.line.cells if cell != ""])
        yield f"The column {quoted(column.name)} is missing. The header has {found}."
    for name, positions in header.positions.items():
        if len(positions) > 1:
            twins = _listed([header.line.cells[at] for at in positions])
            yield f"More than one column gives {quoted(name)}: {twins}. Keep one."


def _listed(names: Sequence[object]) -> str:
    more = " and more" if len(names) > _MOST_NAMES_LISTED else ""
    return ", ".join(map(quoted, names[:_MOST_NAMES_LISTED])) + more
