"""Where every patient is. Each is on exactly one line, so the lines always add up."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.template.defaultfilters import pluralize

from .allocation.terms import Triage
from .models import Patient
from .scene import Scene


@dataclass(frozen=True)
class Line:
    label: str
    patients: Sequence[Patient]

    @property
    def by_class(self) -> list[int]:
        return [sum(patient.triage == triage for patient in self.patients) for triage in Triage]

    @property
    def in_words(self) -> str:
        return Patient.tally(self.patients)

    @property
    def en_route(self) -> list[Patient]:
        return [patient for patient in self.patients if patient.departure and not patient.arrived_at]


def by_hospital(scene: Scene) -> list[Line]:
    sent = [(each, each.departure.facility_id) for each in scene.patients if each.departure]
    lines = (Line(str(poll), [each for each, key in sent if key == poll.facility_id]) for poll in scene.polls)
    return [line for line in lines if line.patients]


def by_outcome(scene: Scene) -> list[Line]:
    lines = (
        Line(outcome.label, [patient for patient in scene.patients if patient.outcome == outcome])
        for outcome in Patient.Outcome
    )
    return [line for line in lines if line.patients]


def account(scene: Scene) -> list[Line]:
    return [Line("Waiting", scene.waiting), *by_hospital(scene), *by_outcome(scene)]


def unaccounted_for(scene: Scene) -> list[str]:
    counts = {
        "still waiting": len(scene.waiting),
        "not confirmed by a hospital": sum(len(departure.awaited) for departure in scene.under_way),
        "reported by Triage but never entered": scene.not_entered,
    }
    return [f"{count} {what}" for what, count in counts.items() if count]


def progress_report(scene: Scene) -> list[str]:
    """What the sector says to Command, a sentence a line."""
    total, hospitals = len(scene.patients), by_hospital(scene)
    ready = sum(unit.is_ready for unit in scene.units)
    return [
        f"Command from Transportation: {total} patient{pluralize(total)} tagged.",
        *([f"Triage reported {scene.not_entered} more."] if scene.not_entered else []),
        f"Waiting: {Patient.tally(scene.waiting)}.",
        f"Transported: {Patient.tally(each for line in hospitals for each in line.patients)}.",
        *(f"{line.label}: {line.in_words}." for line in [*hospitals, *by_outcome(scene)]),
        f"{ready} unit{pluralize(ready)} at the scene.",
    ]
