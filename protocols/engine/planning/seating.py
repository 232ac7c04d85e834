"""Which patients go in which aircraft."""

from dataclasses import dataclass, field
from itertools import count

from protocols.engine.facts import Flight, Patient, Transport
from protocols.engine.language.library import Protocol
from protocols.engine.planning.destinations import Routing, route
from protocols.engine.planning.mission import Mission


@dataclass(slots=True)
class Seating:
    """One slot: its patients go to one place, under one protocol."""

    flight: Flight
    routing: Routing
    protocol: Protocol
    transport: Transport
    indexes: list[int] = field(default_factory=list)
    routings: list[Routing] = field(default_factory=list)

    def takes(self, index: int, routing: Routing) -> None:
        self.indexes.append(index)
        self.routings.append(routing)


def seat(mission: Mission) -> list[Seating]:
    facts = mission.facts
    flights = {flight.slot: flight for flight in facts.flights}
    routings = [route(mission, patient) for patient in facts.patients]
    seatings: dict[int, Seating] = {}

    def board(slot: int, index: int) -> None:
        if slot not in seatings:
            seatings[slot] = _seating(mission, flights.get(slot) or Flight(slot=slot), routings[index])
        seatings[slot].takes(index, routings[index])

    for index, patient in enumerate(facts.patients):
        if patient.flight:
            board(patient.flight, index)
    for index, patient in enumerate(facts.patients):
        if not patient.flight:
            shared = (slot for slot, each in seatings.items() if _has_room(mission, each, routings[index]))
            empty = (slot for slot in sorted(flights) if slot not in seatings)
            new = (slot for slot in count(1) if slot not in seatings)
            board(next(shared, 0) or next(empty, 0) or next(new), index)

    # An aircraft that was sent and has nobody takes the last patient who would otherwise share one.
    for slot in sorted(slot for slot, flight in flights.items() if flight.callsign and slot not in seatings):
        for crowded in (each for each in seatings.values() if len(each.indexes) > 1):
            if not facts.patients[crowded.indexes[-1]].flight and not crowded.flight.left_scene_at:
                crowded.routings.pop()
                board(slot, crowded.indexes.pop())
                break
        else:
            usual = routings[0] if routings else route(mission, Patient())
            seatings[slot] = _seating(mission, flights[slot], usual)
    if not seatings:
        first = flights[min(flights)] if flights else Flight()
        return [_seating(mission, first, route(mission, Patient()))]
    return [seatings[slot] for slot in sorted(seatings)]


def _has_room(mission: Mission, seating: Seating, routing: Routing) -> bool:
    seats = mission.library.settings.patients_per_aircraft
    fits = seating.transport == "ground" or len(seating.indexes) < seats
    return fits and seating.routing.destination == routing.destination


def _seating(mission: Mission, flight: Flight, routing: Routing) -> Seating:
    values = mission.values | {"service": routing.service, "destination": routing.destination}
    protocol = mission.library.protocol_for(values)
    usual: Transport = "helicopter" if flight.callsign else protocol.transport
    return Seating(flight, routing, protocol, mission.facts.transport or usual)
