"""Why each patient is sent where they are, or nowhere."""

from collections.abc import Mapping, Sequence

from .beds import by_preference, kept_clear
from .terms import Casualty, Hospital, Triage, in_words


def explain(
    patients: Sequence[Casualty], hospitals: Sequence[Hospital], plan: Mapping[str, Hospital | None]
) -> dict[str, str]:
    """A sentence for each tag."""
    kinds = {(patient.triage, patient.needs, plan[patient.tag]) for patient in patients}
    reasons = {kind: _reason(*kind, hospitals) for kind in kinds}
    return {patient.tag: reasons[patient.triage, patient.needs, plan[patient.tag]] for patient in patients}


def _reason(
    triage: Triage, needs: frozenset[str], chosen: Hospital | None, hospitals: Sequence[Hospital]
) -> str:
    kind = f"{in_words(needs)} center" if in_words(needs) else "hospital"
    able = [hospital for hospital in by_preference(hospitals, triage) if needs <= hospital.services]
    if chosen is None:
        return _why_none(triage, kind, able)
    if triage == Triage.MINOR:
        if chosen in kept_clear(hospitals):
            return f"No farther {kind} has a MINOR bed to spare."
        return f"Nearest {kind} with room beyond the two closest, which are kept for worse injuries."
    if any(hospital.beds(triage) for hospital in able[: able.index(chosen)]):
        return f"Next nearest {kind} with room: closer {triage.name} beds go to other patients."
    return f"Nearest {kind} with room."


def _why_none(triage: Triage, kind: str, able: Sequence[Hospital]) -> str:
    if not able:
        return f"No open {kind} is on the list."
    taken = any(hospital.beds(triage) for hospital in able)
    cause = f"No {kind} has {'another' if taken else 'a free'} {triage.name} bed."
    unknown = sum(hospital.capacity.get(triage) is None for hospital in able)
    return f"{cause} Capacity is unknown at {unknown}." if unknown else cause
