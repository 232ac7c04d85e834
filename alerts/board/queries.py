"""What the public may know: statuses and times, and no reason, name or patient."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count
from django.db.models.functions import Lower

from alerts.offload.models import Offload
from alerts.policy.kinds import KINDS, Kind
from alerts.status.models import Alert, Census
from syscom.directory.models import Facility, Jurisdiction


@dataclass(frozen=True)
class Status:
    rules: Kind
    started_at: datetime
    jurisdiction: str | None


@dataclass(frozen=True)
class Row:
    facility: Facility
    alerts: list[Status]
    census: Census | None
    waiting: int

    @property
    def region(self) -> str | None:
        return self.facility.jurisdiction.region_id if self.facility.jurisdiction else None

    @property
    def shown(self) -> list[Status]:
        """One of each kind, the oldest: a Re-Route that two jurisdictions hold is still one status."""
        first: dict[str, Status] = {}
        for status in self.alerts:
            first.setdefault(status.rules.key, status)
        return list(first.values())

    def matches(self, search: str) -> bool:
        facility = self.facility
        labels = [status.rules.label for status in self.alerts]
        text = _letters(
            " ".join([*facility.names, facility.code, str(facility.jurisdiction or facility.state), *labels])
        )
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
        status = Status(KINDS[alert.kind], alert.started_at, alert.jurisdiction_id)
        if alert.facility_id:
            statuses[alert.facility_id].append(status)
        elif alert.jurisdiction:
            jurisdictions.append((alert.jurisdiction, status))
    census = Census.objects.in_bulk()
    waiting = dict(Offload.objects.waiting().values_list("facility").annotate(Count("pk")))
    rows = [
        Row(each, statuses[each.key], census.get(each.key), waiting.get(each.key, 0))
        for each in Facility.objects.filter(active=True)
        .select_related("jurisdiction")
        .order_by(Lower("short_name"))
    ]
    return Board(rows, jurisdictions)


def _letters(text: str) -> str:
    return "".join(char for char in text.casefold() if char.isalnum() or char == " ")
