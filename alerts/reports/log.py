"""The rows behind every figure, in the columns that the import reads."""

from collections.abc import Iterable
from datetime import timedelta

import numpy as np
from django.db.models import QuerySet

from alerts.policy.intervals import Spans
from alerts.status.models import Alert
from syscom.directory.models import Facility
from syscom.reporting.pages import ROWS_A_PAGE
from syscom.reporting.sheets import Cell, Sheet
from syscom.reporting.sql import Epoch

from .duties import link_to
from .queries import end_so_far, time_on_alert
from .scope import Scope
from .statistics import hours_of

HEADINGS = ("Kind", "Hospital", "Code", "Jurisdiction", "Start", "End", "Hours", "Reason", "Declared by")


def in_hour_of_week(scope: Scope, slot: int) -> Spans:
    edges, slots = hours_of(scope.dates)
    return Spans.covering(edges[:-1][slots == slot], edges[1:][slots == slot])


def shared_with(scope: Scope, neighbor: Facility) -> QuerySet[Alert]:
    """The alerts of a hospital and its neighbor that ran while both were on alert."""
    scopes = scope, Scope(scope.dates, facility=neighbor, kind=scope.kind)
    own, theirs = (
        Spans.union(spans for kinds in time_on_alert(each).hospitals.values() for spans in kinds.values())
        for each in scopes
    )
    return during(scopes[0].alerts() | scopes[1].alerts(), own & theirs)


def during(alerts: QuerySet[Alert], spans: Spans) -> QuerySet[Alert]:
    times = alerts.values_list("id", Epoch("started_at"), end_so_far())
    ids, starts, ends = np.array(list(times)).reshape(-1, 3).T
    return Alert.objects.filter(id__in=ids[spans.overlaps(starts, ends)].astype(int).tolist())


def log_table(alerts: Iterable[Alert]) -> Sheet:
    empty = "No alert fits these filters. Choose another period, or import history."
    return Sheet("log", "Alert log", HEADINGS, map(_row, alerts), empty, ROWS_A_PAGE)


def _row(alert: Alert) -> list[Cell]:
    facility, end = alert.facility, alert.ended_at
    return [
        link_to(alert, alert.rules.label),
        facility.name if facility else "",
        facility.code if facility else "",
        str(alert.jurisdiction or ""),
        alert.started_at,
        end,
        round((end - alert.started_at) / timedelta(hours=1), 2) if end else None,
        alert.reason,
        alert.declared_by,
    ]
