"""Finding a record by exactly one of its names. Case, spacing and punctuation aside, nothing is guessed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from typing import Generic, TypeVar

from syscom.directory.models import Facility, Jurisdiction
from syscom.tables import fold
from syscom.tables.problems import quoted

Record = TypeVar("Record")
_DECIMAL = re.compile(r"(\d{1,20})[.,](\d{1,20})", re.ASCII)


class BadRow(Exception):
    def __init__(self, column: str | None, cause: str) -> None:
        super().__init__(cause)
        self.column, self.cause = column, cause


class Names(Generic[Record]):
    def __init__(self, records: Iterable[Record], spellings: Callable[[Record], Iterable[str]]) -> None:
        self._fold = cache(_key)
        self._records: dict[str, list[Record]] = defaultdict(list)
        for record in records:
            for spelling in set(map(_key, spellings(record))) - {""}:
                self._records[spelling].append(record)

    def find(self, text: str | None, column: str) -> Record | None:
        found = self._records.get(self._fold(text or ""), [])
        if len(found) > 1:
            raise BadRow(column, f"{quoted(text)} could be {' or '.join(map(str, found[:6]))}. Give its key.")
        return found[0] if found else None


def facility_names() -> Names[Facility]:
    return Names(Facility.objects.all(), lambda each: [each.key, each.code, *each.names])


def jurisdiction_names() -> Names[Jurisdiction]:
    return Names(Jurisdiction.objects.all(), lambda each: [each.key, each.name, each.fips, str(each)])


def as_code(text: str) -> str:
    """A data tool may have turned the code 221 into 221.0."""
    return match[1] if (match := _DECIMAL.fullmatch(text)) and not int(match[2]) else text


def _key(text: str) -> str:
    # Between digits, punctuation matters: 2.21 is not the code 221.
    code = as_code(text)
    return code if _DECIMAL.fullmatch(code) else fold(code)
