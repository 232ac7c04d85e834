"""Fills a script's blanks, and says which of them are facts that a party goes on holding."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from protocols.engine.facts import Patient
from protocols.engine.language.vocabulary import ANSWER, BLANKS, FACT_TERMS, PATIENT_TERMS
from protocols.engine.planning.destinations import SERVICES
from protocols.engine.planning.legs import Leg
from protocols.engine.planning.mission import CATEGORY, Mission
from protocols.engine.planning.timing import minutes
from protocols.engine.results import Launch
from protocols.engine.tracking import BY_GROUND, NO_AIRCRAFT, ROUGH, TIMES
from syscom.clock import hhmm
from syscom.geo.points import nautical_miles

_DEGREES = {1: "first", 2: "second", 3: "third"}
_FINDINGS = [name for name, term in PATIENT_TERMS.items() if term.kind == "flag"]
_AS_ENTERED = [
    name for name in BLANKS if name in FACT_TERMS and name not in ("location", "destination", "service")
]


def tracked(leg: Leg, legs: Sequence[Leg]) -> dict[str, Any]:
    """The facts that are followed up when they change, as JSON."""
    mission, times = leg.mission, leg.times
    others = [each.callsign for each in legs if each is not leg and each.callsign]
    facts: dict[str, Any] = {
        "aircraft": leg.callsign if leg.by_air else BY_GROUND,
        "destination": mission.facility_name(leg.destination),
        "patients": len(leg.patients) or None,
        "location": mission.scene.name or None,
        "coordinates": mission.scene.point.ddm if mission.scene.point else None,
        "landing_zone": mission.facts.landing_zone or None,
        "ground_contact": mission.facts.ground_contact or None,
        "radio_channel": mission.facts.radio_channel or None,
        "other_aircraft": " and ".join(others) or None,
        "weather_refusals": _weather_refusals(mission, leg.callsign),
        "earlier_arrival": leg.earlier_arrival,
        "approach": leg.approach,
    }
    return facts | {name: moment.isoformat() if (moment := getattr(times, name)) else None for name in TIMES}


def current(leg: Leg, facts: dict[str, Any]) -> dict[str, Any]:
    """The tracked facts that still matter, and that don't move by themselves."""
    flight, times = leg.flight, leg.times
    if flight.landed_at or flight.back_in_service_at:
        return {}
    now = facts | {"aircraft": facts["aircraft"] or NO_AIRCRAFT}
    stale: set[str] = {name for name in (*TIMES, "approach", "weather_refusals") if now[name] is None}
    if flight.on_scene_at or times.eta_is_final or not leg.by_air:
        stale |= {"scene_eta", "nurse_eta", "location", "coordinates", "landing_zone", "ground_contact"}
        stale |= {"radio_channel", "other_aircraft", "weather_refusals"}
    if leg.values["launch"] == "launch" and not flight.left_scene_at:
        now["order"] = "launch"
    if not times.anchored or not (leg.callsign or flight.scene_eta):
        stale |= {"scene_eta", "nurse_eta"} | (set() if times.eta_is_final else {"eta"})
    if not times.eta_is_final:
        now[ROUGH] = True
        stale.add("earlier_arrival")
    return {name: value for name, value in now.items() if name not in stale}


def words(leg: Leg, facts: dict[str, Any], launch: Launch) -> dict[str, str | None]:
    mission, times, count = leg.mission, leg.times, len(leg.patients)
    weights = [f"{each.weight_lb:g} lb" for each in leg.patients if each.weight_lb]
    category = mission.facts.answers.get(CATEGORY)
    described = [_patient(each, category) for each in leg.patients]
    return (
        {name: None if (value := mission.values[name]) is None else str(value) for name in _AS_ENTERED}
        | {
            ANSWER + name: question.choices[answer].label if question.choices else answer
            for name, question in mission.library.questions.items()
            if (answer := leg.values[ANSWER + name])
        }
        | facts
        | {
            "eta": _time(times.eta, times.eta_is_estimate),
            "scene_eta": _time(times.scene_eta, times.scene_eta_is_estimate),
            "nurse_eta": _time(times.nurse_eta, estimate=True),
            "county": mission.jurisdiction.label if mission.jurisdiction else None,
            "patients": f"{count} patient{'s' * (count > 1)}" if count else None,
            "patient": "; ".join(filter(None, described)) or None,
            "weights": " and ".join(weights) or None,
            "service": SERVICES.get(leg.values["service"]),
            "proper_aircraft": leg.ranking.proper,
            "nurse_location": mission.facility_name(leg.nurse_facility),
            "nurse_approach": leg.nurse_approach,
            "last_contact": _last_contact(leg),
            "launch_reason": launch.reason,
        }
    )


def _time(moment: datetime | None, estimate: bool) -> str | None:
    return (f"{hhmm(moment)} (estimate)" if estimate else hhmm(moment)) if moment else None


def _age(years: float) -> str:
    if years >= 2:
        return f"age {int(years)}"
    return f"{round(years * 12)} months old" if years >= 1 / 8 else f"{round(years * 365)} days old"


def _patient(patient: Patient, category: str | None) -> str:
    category = patient.category or category
    parts = (
        patient.sex,
        patient.age is not None and _age(patient.age),
        patient.weight_lb and f"{patient.weight_lb:g} lb",
        patient.priority and f"Priority {patient.priority}",
        category and f"Category {category}",
        patient.burn_percent and f"{patient.burn_percent:g}% burned",
        patient.burn_degree and f"{_DEGREES[patient.burn_degree]} degree",
        *(PATIENT_TERMS[name].label.lower() for name in _FINDINGS if getattr(patient, name)),
        patient.condition,
        patient.vitals,
        patient.treatment,
    )
    return ", ".join(str(part) for part in parts if part)


def _weather_refusals(mission: Mission, own: str | None) -> str | None:
    """On this mission, or lately and nearby."""
    settings, scene = mission.library.settings, mission.scene.point
    since = mission.center.now - minutes(settings.weather_minutes)
    refused = {each.callsign for each in mission.facts.declines if each.reason.lower().startswith("weather")}
    refused |= {
        each.callsign
        for each in mission.center.weather_refusals
        if each.at >= since
        and (
            not scene or (each.point and nautical_miles(each.point, scene) <= settings.weather_nautical_miles)
        )
    }
    return ", ".join(sorted(name for name in refused if name != own)) or None


def _last_contact(leg: Leg) -> str | None:
    flight, heard = leg.flight, leg.watch.heard_at
    if heard is None:
        return None
    if flight.last_position and heard == flight.last_report_at:
        return f"{flight.last_position.ddm} at {hhmm(heard)}"
    scene = leg.mission.scene.name or "the scene"
    aircraft = leg.mission.aircraft(flight.callsign)
    base = flight.start.ddm if flight.start else aircraft.base_name if aircraft else "its base"
    stages = (
        (flight.landed_at, f"landed at {leg.mission.facility_name(leg.destination) or 'its destination'}"),
        (flight.left_scene_at, f"left {scene}"),
        (flight.on_scene_at, f"landed at {scene}"),
        (flight.lifted_at or flight.dispatched_at, f"left {base}"),
    )
    last = next((f"{what} at {hhmm(when)}" for when, what in stages if when), "position unknown")
    return f"{last}, and was heard at {hhmm(heard)}" if heard == flight.last_report_at else last
