"""The facts that a party goes on holding after a call, and what a call keeps of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

LABELS = {
    "order": "Order",
    "aircraft": "Aircraft",
    "destination": "Destination",
    "patients": "Number of patients",
    "eta": "ETA",
    "scene_eta": "ETA to the patient",
    "nurse_eta": "ETA to the nurse",
    "approach": "Direction of approach",
    "location": "Location",
    "coordinates": "Coordinates",
    "landing_zone": "Landing zone",
    "ground_contact": "Ground contact",
    "radio_channel": "Radio channel",
    "other_aircraft": "Other aircraft on the scene",
    "weather_refusals": "Declined for weather",
    "earlier_arrival": "Landing just before",
}
TIMES = ("eta", "scene_eta", "nurse_eta")

ROUGH = "eta_is_rough"  # In `FlightPlan.current`, while the ETA is a guess made before the patient is aboard.
BY_GROUND = "a ground unit"
NO_AIRCRAFT = "none assigned yet"


def keyed_turn(key: str, turn: int) -> str:
    """A call that is made a second time has a key of its own, so that the first never vanishes."""
    return key if turn == 1 else f"{key}~{turn}"


def split_turn(key: str) -> tuple[str, int]:
    base, _, turn = key.rpartition("~")
    return (base, int(turn)) if base and turn.isdecimal() else (key, 1)


@dataclass(frozen=True, slots=True)
class Record:
    """The content of `Step.facts`. Old rows must stay readable: add fields with defaults only."""

    slot: int = 1
    told: dict[str, Any] = field(default_factory=dict)
    covers: list[str] = field(default_factory=list)  # The planned steps that this call accounts for.
    destination: str | None = None  # Where the patient was going, whether or not this party was told.
    question: str = ""
    stand_down: bool = True
    stand_down_say: str = ""
    timed: bool = False
    declines: int = 0  # How often this contact had declined the mission before the call.
    slots: list[int] = field(default_factory=list)  # The flights that a stand-down is about.

    @classmethod
    def read(cls, facts: Mapping[str, Any]) -> "Record":
        return cls(**{name: facts[name] for name in cls.__slots__ if name in facts})

    def json(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__}
