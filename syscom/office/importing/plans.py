from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from syscom.accounts.roles import Role
from syscom.hooks import Hook
from syscom.journal.changes import Change
from syscom.reporting.sheets import Sheet
from syscom.tables import Column, Period, Table

ROWS_PREVIEWED = 20


@dataclass
class Plan:
    """What a file would do."""

    save: Callable[[Change], None]
    preview: Sheet
    added: int
    skipped: int
    updated: int = 0
    notes: list[str] = field(default_factory=list)

    @property
    def imported(self) -> int:
        return self.added + self.updated

    def __str__(self) -> str:
        updated = f"{self.updated:,} changed, " if self.updated else ""
        return f"{self.added:,} new, {updated}{self.skipped:,} skipped"


@dataclass(frozen=True)
class Importer:
    key: str
    """Names it in the command and the API."""
    title: str
    about: str
    """What the file holds, for the person who prepares it."""
    columns: Sequence[Column]
    plan: Callable[[Table], Plan]
    """Reads every row and rejects the bad ones. It writes nothing."""
    period: Period | None = None
    roles: tuple[Role, ...] = (Role.SUPERVISOR,)


# Each app offers its imports here.
offered: Hook[[], Sequence[Importer]] = Hook()


def importers() -> dict[str, Importer]:
    return {importer.key: importer for several in offered() for importer in several}
