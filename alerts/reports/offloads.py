"""How long ambulances waited, from triage to a bed."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import Count, F, Q, QuerySet

from alerts.offload.models import Offload
from alerts.policy.kinds import LIMITS
from syscom.reporting.pages import ROWS_A_PAGE
from syscom.reporting.sheets import Cell, Linked, Sheet, percent
from syscom.reporting.sql import Epoch, Percentile

from .scope import Scope

MINUTE = timedelta(minutes=1)
MARKS = (LIMITS.offload // MINUTE, LIMITS.offload_report // MINUTE)


def offloads(scope: Scope, over: int | None = None) -> QuerySet[Offload]:
    """The finished waits that began in the period, or only those of over so many minutes."""
    found = Offload.objects.counted().filter(placed_at__isnull=False, **scope.dates.during("arrived_at"))
    if scope.facility:
        found = found.filter(facility=scope.facility)
    elif scope.region:
        found = found.filter(facility__jurisdiction__region=scope.region)
    return found if over is None else found.filter(_over(over))


def offload_times(scope: Scope) -> Sheet:
    minutes = Epoch(F("placed_at") - F("arrived_at")) / 60
    measures = {
        "count": Count("*"),
        "median": Percentile(minutes, 0.5),
        "ninetieth": Percentile(minutes, 0.9),
        **{f"over_{mark}": Count("id", filter=_over(mark)) for mark in MARKS},
    }

    def row(name: str, found: dict[str, Any], **where: str) -> list[Cell]:
        shares = {mark: percent(found[f"over_{mark}"], found["count"]) for mark in MARKS}
        return [
            Linked(name, scope.url("offloads", **where)),
            found["count"],
            round(found["median"], 1),
            round(found["ninetieth"], 1),
            *(Linked(share, scope.url("offloads", over=mark, **where)) for mark, share in shares.items()),
        ]

    def rows() -> Iterator[list[Cell]]:
        hospitals: Any = offloads(scope).values("facility", "facility__short_name").annotate(**measures)
        if len(found := list(hospitals.order_by("-ninetieth", "facility"))) > 1:
            yield row("All", offloads(scope).aggregate(**measures))
        for each in found:
            yield row(each["facility__short_name"], each, facility=each["facility"])

    over = (f"Over {mark} min, %" for mark in MARKS)
    headings = ("Hospital", "Offloads", "Median, min", "90th percentile, min", *over)
    return Sheet("offload", "Offload times", headings, rows())


def offload_log(found: QuerySet[Offload]) -> Sheet:
    rows = (
        [str(each.facility), each.unit, each.arrived_at, each.placed_at, round(each.held_for / MINUTE, 1)]
        for each in found.prefetch_related("facility").iterator(2000)
    )
    headings = ("Hospital", "Unit", "At triage", "Placed", "Wait, min")
    return Sheet("offloads", "Offloads", headings, rows, most_shown=ROWS_A_PAGE)


def _over(minutes: int) -> Q:
    return Q(placed_at__gt=F("arrived_at") + minutes * MINUTE)
