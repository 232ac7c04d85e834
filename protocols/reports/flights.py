"""The flights of a report as columns of numbers, so that any grouping of them is quick to measure."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from django.db.models import Case, F, QuerySet, When
from django.db.models.functions import Greatest

from protocols.missions.models import Flight
from syscom.reporting.sql import Epoch, Packed, unpack
from syscom.reporting.times import Times

from .selection import DECLINED, NONE, TIMED

GROUPINGS = {
    "aircraft": "aircraft",
    "county": "mission__jurisdiction",
    "destination": "destination",
    "protocol": "protocol",
}


def _seconds(stamp: str, since: Any = "mission__requested_at") -> Case:
    return Case(When(TIMED, then=Epoch(stamp) - Epoch(since)))


MEASURES = {
    "mission": F("mission"),
    "cancelled": Epoch("mission__cancelled_at"),
    "declined": Case(When(DECLINED, then=1), default=0),
    "dispatch": _seconds("dispatched_at"),
    "lift": _seconds("lifted_at"),
    "scene": _seconds("on_scene_at"),
    # A crew that stood ready for a consult is timed from the order to launch.
    "flown": _seconds("on_scene_at", Greatest("dispatched_at", "mission__launched_at")),
    "estimated": F("estimated_minutes") * 60,
}


class Flights:
    def __init__(self, groups: Sequence[Sequence[Any]]) -> None:
        """Each group has a key for each of the `GROUPINGS`, and then its packed `MEASURES`."""
        self.groups = groups
        self.measures = dict(
            zip(MEASURES, unpack((group[-1] for group in groups), len(MEASURES)), strict=True)
        )

    @classmethod
    def load(cls, flights: QuerySet[Flight]) -> "Flights":
        groups = (
            flights.order_by().values_list(*GROUPINGS.values()).annotate(packed=Packed(*MEASURES.values()))
        )
        return cls(list(groups))

    def by(self, grouping: str) -> list[tuple[str, "Flights"]]:
        at, found = list(GROUPINGS).index(grouping), defaultdict(list)
        for group in self.groups:
            found[group[at] or NONE].append(group)
        return [(key, Flights(groups)) for key, groups in found.items()]

    def times(self, measure: str) -> Times:
        return Times(self.measures[measure])

    @cached_property
    def missions(self) -> int:
        return len(np.unique(self.measures["mission"]))

    @property
    def cancelled(self) -> int:
        return len(np.unique(self.measures["mission"][~np.isnan(self.measures["cancelled"])]))

    @property
    def declines(self) -> int:
        return int(self.measures["declined"].sum())

    def against_estimate(self) -> tuple[Times, Times, Times]:
        """The estimated and the actual time to the scene, and the overrun, of flights that have both."""
        overrun = self.measures["flown"] - self.measures["estimated"]
        both = ~np.isnan(overrun)
        return Times(self.measures["estimated"][both]), Times(self.measures["flown"][both]), Times(overrun)
