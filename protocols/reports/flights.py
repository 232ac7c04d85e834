"""The flights of a report as columns of numbers, so that any grouping of them is quick to measure."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np
from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Case, F, Q, QuerySet, When
from django.db.models.functions import Greatest
from numpy.typing import NDArray

from protocols.missions.models import Flight
from syscom.reporting.sheets import percent
from syscom.reporting.sql import Epoch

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
    "cancelled": Q(mission__cancelled_at__isnull=False),
    "declined": DECLINED,
    "dispatch": _seconds("dispatched_at"),
    "lift": _seconds("lifted_at"),
    "scene": _seconds("on_scene_at"),
    # A crew that stood ready for a consult is timed from the order to launch.
    "flown": _seconds("on_scene_at", Greatest("dispatched_at", "mission__launched_at")),
    "estimated": F("estimated_minutes") * 60,
}


class Times:
    """Lengths of time in seconds, of which the unknown ones are left out."""

    def __init__(self, seconds: NDArray[np.float64]) -> None:
        self.known = seconds[~np.isnan(seconds)]

    def spread(self, unit: int = 60) -> list[float | None]:
        """The median and the 90th percentile, in minutes unless another unit is given."""
        if not len(self.known):
            return [None, None]
        return list((np.percentile(self.known, [50, 90]) / unit).round(2).tolist())

    def share_within(self, goal: timedelta) -> float | None:
        return percent(int((self.known <= goal.total_seconds()).sum()), len(self.known))


@dataclass(frozen=True)
class Flights:
    measures: dict[str, NDArray[np.float64]]
    keys: dict[str, list[str | None]]

    @classmethod
    def load(cls, flights: QuerySet[Flight]) -> "Flights":
        wanted = {**MEASURES, **GROUPINGS}
        arrays = flights.aggregate(**{f"{name}_array": ArrayAgg(each) for name, each in wanted.items()})
        return cls(
            {name: np.array(arrays[f"{name}_array"] or [], float) for name in MEASURES},
            {name: arrays[f"{name}_array"] or [] for name in GROUPINGS},
        )

    def by(self, grouping: str) -> Iterator[tuple[str, "Flights"]]:
        codes: dict[str, int] = {}
        coded = np.array([codes.setdefault(key or NONE, len(codes)) for key in self.keys[grouping]])
        for key, code in codes.items():
            chosen = np.flatnonzero(coded == code)
            yield key, Flights({name: values[chosen] for name, values in self.measures.items()}, {})

    def times(self, measure: str) -> Times:
        return Times(self.measures[measure])

    @property
    def missions(self) -> int:
        return len(np.unique(self.measures["mission"]))

    @property
    def cancelled(self) -> int:
        return len(np.unique(self.measures["mission"][self.measures["cancelled"] == 1]))

    @property
    def declines(self) -> int:
        return int(self.measures["declined"].sum())

    def against_estimate(self) -> tuple[Times, Times, Times]:
        """The estimated and the actual time to the scene, and the overrun, of flights that have both."""
        overrun = self.measures["flown"] - self.measures["estimated"]
        both = ~np.isnan(overrun)
        return Times(self.measures["estimated"][both]), Times(self.measures["flown"][both]), Times(overrun)
