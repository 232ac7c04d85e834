"""What the public may know: statuses and times, and no reason, name or patient."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, F, Value
from django.db.models.functions import Concat, Lower

from alerts.offload.models import Offload
from alerts.policy.kinds import KINDS, Kind
from alerts.status.models import Alert
from alerts.status.queries import current_census
from syscom.directory.models import Facility, Jurisdiction


@dataclass(frozen=True)
class Status:
    kind: str
    started_at: datetime
    jurisdiction: str | None

    @property
    def rules(self) -> Kind:
        return KINDS[self.kind]


@dataclass(frozen=True)
class Level:
    level: int
    set_at: datetime


@dataclass(frozen=True)
class Row:
    """All that the board says of one hospital, as a value that can be compared and hashed."""

    key: str
    name: str
    short_name: str
    at: str
    jurisdiction: str | None
    region: str | None
    also_known_by: tuple[str, ...]
    census: Level | None
    waiting: int
    alerts: tuple[Status, ...]

    @property
    def shown(self) -> list[Status]:
        """One of each kind, the oldest: a Re-Route that two jurisdictions hold is still one status."""
        first: dict[str, Status] = {}
        for status in self.alerts:
            first.setdefault(status.kind, status)
        return list(first.values())

    def matches(self, search: str) -> bool:
        labels = [status.rules.label for status in self.alerts]
        text = _letters(" ".join([self.name, self.short_name, *self.also_known_by, *labels]))
        return all(_letters(word) in text for word in search.split())


@dataclass(frozen=True)
class Board:
    rows: list[Row]
    jurisdictions: list[tuple[Jurisdiction, Status]]
    """Those on Blue Alert."""

    @property
    def on_alert(self) -> list[Row]:
        """The longest first."""
        return sorted((row for row in self.rows if row.alerts), key=lambda row: row.alerts[0].started_at)


def board() -> Board:
    statuses = defaultdict(list)
    jurisdictions = []
    for alert in Alert.objects.in_force().select_related("jurisdiction").order_by("started_at"):
        status = Status(alert.kind, alert.started_at, alert.jurisdiction_id)
        if alert.facility_id:
            statuses[alert.facility_id].append(status)
        elif alert.jurisdiction:
            jurisdictions.append((alert.jurisdiction, status))
    waiting = dict(Offload.objects.waiting().values_list("facility").annotate(Count("pk")))
    census = {
        key: Level(level, set_at)
        for key, level, set_at in current_census().values_list("facility", "level", "set_at")
    }
    facilities = (
        Facility.objects.filter(active=True)
        .annotate(
            region=F("jurisdiction__region"),
            county=Concat("jurisdiction__name", Value(" County")),
        )
        .order_by(Lower("short_name"))
    )
    rows = [
        Row(
            key=each["key"],
            name=each["name"],
            short_name=each["short_name"],
            at=f"{each['lat']},{each['lon']}",
            jurisdiction=each["jurisdiction_id"],
            region=each["region"],
            also_known_by=(*each["other_names"], each["code"], each["state"], each["county"]),
            census=census.get(each["key"]),
            waiting=waiting.get(each["key"], 0),
            alerts=tuple(statuses[each["key"]]),
        )
        for each in facilities.values()
    ]
    return Board(rows, jurisdictions)


def _letters(text: str) -> str:
    return "".join(char for char in text.casefold() if char.isalnum() or char == " ")
