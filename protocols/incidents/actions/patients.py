import unicodedata
from collections.abc import Iterable

from protocols.incidents import helicopters, trips
from protocols.incidents.allocation.terms import Triage
from protocols.incidents.models import Incident, Patient
from syscom.accounts.models import User
from syscom.errors import Conflict, Invalid
from syscom.journal.changes import Change

from .departures import take_back
from .working import working

LONGEST_TAG = 40


def enter_patient(
    actor: User, incident: Incident, tag: str, triage: Triage, needs: Iterable[str] = (), child: bool = False
) -> tuple[Patient, bool]:
    """The patient, and whether the tag is new. A repeated tag changes nothing."""
    with working(actor, incident) as change:
        fields = {"triage": triage, "needs": sorted(set(needs)), "child": child, "entered_at": change.now}
        patient, is_new = incident.patients.get_or_create(tag=_read_tag(tag), defaults=fields)
        if is_new:
            _log(change, patient, "tagged", f"Entered as {patient.condition}")
    return patient, is_new


def retriage(
    actor: User,
    patient: Patient,
    triage: Triage,
    needs: Iterable[str] | None = None,
    child: bool | None = None,
) -> None:
    with working(actor, patient.incident) as change:
        _require_waiting(patient)
        before = patient.condition
        patient.triage = triage
        patient.needs = patient.needs if needs is None else sorted(set(needs))
        patient.child = patient.child if child is None else child
        patient.save(update_fields=["triage", "needs", "child"])
        if patient.condition != before:
            _log(change, patient, "retriaged", f"Re-triaged: {before} → {patient.condition}")


def account_for(actor: User, patient: Patient, outcome: str, remark: str = "") -> None:
    """Record why a patient will not be transported."""
    with working(actor, patient.incident) as change:
        _require_waiting(patient)
        if outcome == Patient.Outcome.OWN_WAY and not remark.strip():
            raise Invalid("Say where they went, and how.", field="remark")
        patient.outcome = outcome
        patient.save(update_fields=["outcome"])
        _log(change, patient, "outcome", patient.get_outcome_display(), remark)


def return_to_waiting(actor: User, patient: Patient) -> None:
    """The patient is at the scene after all: an outcome was wrong, or they never boarded."""
    with working(actor, patient.incident) as change:
        patient.refresh_from_db()
        departure, was = patient.departure, patient.whereabouts
        if patient.arrived_at:
            raise Conflict(f"{patient} is confirmed: {was}.")
        if patient.is_waiting:
            return
        if departure and departure.patients.count() == 1:
            take_back(actor, departure)
            return
        patient.departure, patient.outcome = None, ""
        patient.save(update_fields=["departure", "outcome"])
        _log(change, patient, "returned", "Back to waiting", f"Was: {was}")
        if departure and departure.awaited:
            trips.notify_again(change, departure)
        if departure and (mission := departure.unit.mission) and mission.status == "open":
            helicopters.reload(actor, mission, list(departure.patients.all()))


def _read_tag(text: str) -> str:
    """One spelling, whatever the case, the spacing or a scanner's control characters."""
    plain = unicodedata.normalize("NFKC", text).upper()
    tag = "".join(char for char in plain if char.isprintable() and not char.isspace())
    if not 0 < len(tag) <= LONGEST_TAG:
        raise Invalid(f"Type or scan the tag: 1 to {LONGEST_TAG} characters.", field="tag")
    return tag


def _require_waiting(patient: Patient) -> None:
    patient.refresh_from_db()
    if not patient.is_waiting:
        raise Conflict(f"{patient} is no longer waiting. {patient.whereabouts}.")


def _log(change: Change, patient: Patient, kind: str, summary: str, remark: str = "") -> None:
    remark = f"{patient}. {remark}" if remark else str(patient)
    change.log(patient.incident.subject, kind, summary, remark=remark, data={"patients": [patient.pk]})
