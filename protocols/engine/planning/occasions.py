"""Things that happen on a mission and need a call each time: see a step's `each`."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from zlib import crc32

from protocols.engine.facts import Facts
from protocols.engine.language.schema import Occasion
from protocols.engine.planning.legs import Leg


class Occurrence(NamedTuple):
    key: str = ""
    text: str = ""


def occurrences(leg: Leg, occasion: Occasion) -> list[Occurrence]:
    mission = leg.mission
    facts, settings = mission.facts, mission.library.settings
    name = mission.facility_name(leg.destination)
    match occasion:
        case "departure":
            return [Occurrence(each.key, each.text) for each in leg.departures]
        case "refusal":
            centers = [
                Occurrence(key, f"{name or 'The center'} can't take the patient")
                for key in leg.answers_meaning("refused")
            ]
            return centers + [
                Occurrence(each.key, f"The exception was refused. {each.text}")
                for each in leg.departures
                if each.allowed is False
            ]
        case "decline":
            return list(_declines(facts))
        case "alert":
            facility = mission.facility(leg.destination)
            return [
                Occurrence(f"{leg.destination}:{kind}", f"{name} is on {label}")
                for kind, label in (settings.closing_alerts | settings.consult_alerts).items()
                if facility and kind in facility.alerts and not leg.flight.landed_at
            ]
        case "shortage":
            short = facts.pad_shortage
            return [Occurrence(f"{crc32(short.encode()):x}", short)] if short else []
        case "overdue":
            since = leg.watch.overdue_at
            return [Occurrence(f"{since.timestamp():.0f}")] if since and since <= mission.center.now else []


def _declines(facts: Facts) -> Iterator[Occurrence]:
    times: Counter[str] = Counter()
    for each in facts.declines:
        times[each.callsign] += 1
        why = f" ({each.reason})" if each.reason else ""
        yield Occurrence(f"{each.callsign}:{times[each.callsign]}", f"{each.callsign} can't come{why}")
