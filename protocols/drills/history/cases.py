"""A stock of cases, each planned once by the real protocols, which the invented missions repeat."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from random import Random
from typing import Any

from protocols import engine
from protocols.library.queries import library_in_force
from protocols.missions.center import center_at
from protocols.missions.facts import facts_of
from protocols.missions.models import Flight, Mission, Patient
from syscom.directory.queries import jurisdiction_at
from syscom.geo.locate import locate

TOWNS = (
    "Emmitsburg", "Thurmont", "Brunswick", "Hancock", "Boonsboro", "Grantsville", "Frostburg", "Taneytown",
    "Mount Airy", "Rising Sun", "Jarrettsville", "Chestertown", "Denton", "Centreville", "Hurlock", "Berlin",
    "Pocomoke City", "Crisfield", "Waldorf", "La Plata", "Lusby", "Leonardtown", "Poolesville", "Deale",
)  # fmt: skip
ADULT = {"service": "adult_trauma"}
KINDS: list[tuple[dict[str, Any], str, dict[str, Any]]] = [
    (ADULT, "Two-car crash", {"age": 34, "condition": "Head and chest injuries"}),
    (ADULT, "Motorcycle crash", {"age": 47, "condition": "Open fracture of the thigh"}),
    (ADULT, "Fall from a roof", {"age": 58, "condition": "Unconscious, pelvic injury"}),
    (ADULT, "Tractor rollover", {"age": 66, "condition": "Crushed chest"}),
    (
        {"service": "pediatric_trauma"},
        "Child struck by a car",
        {"age": 8, "weight_lb": 60, "condition": "Head injury"},
    ),
    (
        {"service": "burn", "destination": "bayview"},
        "House fire",
        {"age": 54, "burn_percent": 30, "burn_degree": 3},
    ),
    ({"service": "spinal"}, "Dive into shallow water", {"age": 22, "condition": "Can’t move the legs"}),
    ({"service": "hand"}, "Table saw injury", {"age": 41, "condition": "Two fingers amputated"}),
    (
        {"service": "pediatric_trauma", "destination": "childrens-national"},
        "Thrown from a horse",
        {"age": 11, "weight_lb": 80, "condition": "Abdominal injury"},
    ),
]
WEIGHTS = (5, 4, 4, 3, 2, 2, 1, 1, 1)
CASES = 48
# The times that the calls are planned with. Each mission puts its own in their place.
REQUESTED = datetime(2026, 6, 9, 18, tzinfo=UTC)
SCENE_ETA, ETA = REQUESTED + timedelta(minutes=23), REQUESTED + timedelta(minutes=71)


@dataclass(frozen=True)
class Case:
    mission: Mission
    patient: Patient
    aircraft: engine.Candidate
    next_best: str
    """The aircraft that declines, when one does."""
    plan: engine.Plan
    calls: list[engine.Step]


def plan_cases(chance: Random) -> Iterator[Case]:
    library, center = library_in_force(), center_at(REQUESTED)
    for number in range(CASES):
        town = TOWNS[number % len(TOWNS)]
        facts, happened, clinical = (
            KINDS[number] if number < len(KINDS) else chance.choices(KINDS, WEIGHTS)[0]
        )
        point = locate(f"{town}, MD", []).point
        mission = Mission(
            facts={**facts, "transport": "helicopter", "location": town, "what_happened": happened},
            place=town,
            lat=point.lat,
            lon=point.lon,
            jurisdiction=jurisdiction_at(point),
            requested_at=REQUESTED,
        )
        usual = {"sex": chance.choice(["female", "male"]), "category": "A", "priority": 1, "weight_lb": 180}
        patient = Patient(facts=usual | clinical)
        first = engine.plan(library, facts_of(mission, [patient], []), center)
        if len(first.aircraft) < 2 or not first.destination:
            continue
        mission.facts["destination"] = first.destination
        flight = Flight(
            slot=1,
            aircraft_id=first.aircraft[0].callsign,
            dispatched_at=REQUESTED,
            scene_eta=SCENE_ETA,
            eta=ETA,
        )
        plan = engine.plan(library, facts_of(mission, [patient], [flight]), center)
        calls = [
            step
            for step in plan.steps
            if not any(wait.answer for wait in step.waits) or step.phase != "request"
        ]
        yield Case(mission, patient, first.aircraft[0], first.aircraft[1].callsign, plan, calls)
