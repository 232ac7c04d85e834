"""Puts patients who have a hospital into units. A load is one class, bound for one hospital."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .terms import Casualty, Hospital, Triage, UnitKind, Vehicle

Party = tuple[Triage, Hospital]


@dataclass(frozen=True)
class Load:
    """With no vehicle, these patients wait for one."""

    vehicle: Vehicle | None
    hospital: Hospital
    patients: list[Casualty]

    @property
    def triage(self) -> Triage:
        return self.patients[0].triage


def seat(
    patients: Sequence[Casualty], plan: Mapping[str, Hospital | None], vehicles: Sequence[Vehicle]
) -> list[Load]:
    """The loads, most urgent first. Of two vehicles of a kind, the one listed first is filled first."""
    waiting = [
        (patient, (patient.triage, hospital))
        for patient in sorted(patients, key=lambda patient: patient.triage.rank)
        if (hospital := plan[patient.tag])
    ]
    order = {patient: place for place, (patient, _) in enumerate(waiting)}
    loads = []

    def board(vehicle: Vehicle | None, party: Party) -> None:
        aboard = [each for each in waiting if each[1] == party][: vehicle.seats if vehicle else None]
        for each in aboard:
            waiting.remove(each)
        loads.append(Load(vehicle, party[1], [patient for patient, _ in aboard]))

    # Ambulances come last because they can take anyone that the others leave.
    for kind in (UnitKind.HELICOPTER, UnitKind.BUS, UnitKind.AMBULANCE):
        for vehicle in vehicles:
            if vehicle.kind == kind and (party := _first_claim(kind, [party for _, party in waiting])):
                board(vehicle, party)
    while waiting:
        board(None, waiting[0][1])
    return sorted(loads, key=lambda load: (load.triage.rank, not load.vehicle, order[load.patients[0]]))


def _first_claim(kind: UnitKind, parties: Sequence[Party]) -> Party | None:
    match kind:
        case UnitKind.HELICOPTER:
            critical = (party for party in parties if party[0] == Triage.IMMEDIATE)
            return max(critical, key=lambda party: party[1].minutes, default=None)
        case UnitKind.BUS:
            sizes = Counter(party for party in parties if party[0] == Triage.MINOR)
            return max(sizes, key=lambda party: sizes[party], default=None)
        case UnitKind.AMBULANCE:
            return parties[0] if parties else None
