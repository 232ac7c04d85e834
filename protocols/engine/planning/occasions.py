"""Things that happen on a mission and need a call each time: see a step's `each`."""

from typing import NamedTuple
from zlib import crc32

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
            return [
                Occurrence(
                    str(index), f"{each.callsign} can't come" + f" ({each.reason})" * bool(each.reason)
                )
                for index, each in enumerate(facts.declines)
            ]
        case "alert":
            facility = mission.facility(leg.destination)
            return [
                Occurrence(f"{leg.destination}:{kind}", f"{name} is on {label}")
                for kind, label in (settings.closing_alerts | settings.consult_alerts).items()
                if facility and kind in facility.alerts and not leg.flight.landed_at
            ]
        case "shortage":
            return [Occurrence(f"{crc32(facts.pad_shortage.encode()):x}", facts.pad_shortage)] * bool(
                facts.pad_shortage
            )
        case "overdue":
            since = leg.watch.overdue_at
            return [Occurrence(f"{since.timestamp():.0f}")] if since and since <= mission.center.now else []
