"""An invented bus crash, part-way through. Every row is made by the actions that the pages call."""

from datetime import timedelta

from django.utils import timezone

from protocols.incidents import actions
from protocols.incidents.allocation.terms import Triage, UnitKind
from protocols.incidents.models import Incident, Unit
from protocols.incidents.scene import Scene
from protocols.incidents.suggestions import suggest
from syscom.accounts.models import User
from syscom.checklists.actions import mark_done
from syscom.checklists.models import Step
from syscom.journal.changes import changing

# IMMEDIATE, DELAYED and MINOR. Meritus is left for its demo account to answer.
CAPACITY = {
    "frederick": (2, 4, 8),
    "holy-cross-germantown": (1, 3, 6),
    "jefferson": (0, 2, 6),
    "shady-grove": (1, 3, 8),
    "suburban": (2, 2, 0),
    "washington-hospital-center": (1, 1, 0),
    "childrens-national": (2, 2, 0),
}
# Each patient's class, needs and whether they are a child.
PATIENTS: list[tuple[Triage, list[str], bool]] = [
    (Triage.IMMEDIATE, [], False),
    (Triage.IMMEDIATE, [], False),
    (Triage.IMMEDIATE, ["adult_trauma"], False),
    (Triage.IMMEDIATE, ["burn"], False),
    (Triage.IMMEDIATE, ["adult_trauma"], True),
    (Triage.DELAYED, [], True),
    *[(Triage.DELAYED, [], False)] * 5,
    *[(Triage.MINOR, [], False)] * 7,
]
AMBULANCES = ["Medic 2", "Medic 7", "Ambulance 79", "Medic 30", "Ambulance 209", "Ambulance 339"]


def start_incident() -> Incident:
    """Needs the demo's `transport` and `operator` accounts. It commits no aircraft."""
    officer, operator = (User.objects.get(username=name) for name in ("transport", "operator"))
    now = timezone.now()
    with changing(None, at=now - timedelta(minutes=14)):
        incident = actions.open_incident(
            operator,
            nature="Bus crash",
            place="I-70 near Myersville",
            injuries="trauma, one burn",
            immediate=5,
            delayed=6,
            minor=9,
            loading_area="Eastbound shoulder, behind Treatment",
            staging_area="Exit 42 ramp",
            landing_zone="Westbound lanes",
            lz_engine="Engine 81",
            officer="EMS 901",
        )
        for step in Step.objects.filter(checklist=incident.duties_id)[:3]:
            mark_done(officer, step.pk)
    with changing(None, at=now - timedelta(minutes=10)):
        _take_answers(operator, incident)
    with changing(None, at=now - timedelta(minutes=7)):
        for number, (triage, needs, child) in enumerate(PATIENTS, start=101):
            actions.enter_patient(officer, incident, f"F{number}", triage, needs, child)
        units = [actions.add_unit(officer, incident, each, UnitKind.AMBULANCE) for each in AMBULANCES]
        actions.add_unit(officer, incident, "Transit 12", UnitKind.BUS)
    with changing(None, at=now - timedelta(minutes=2)):
        load = suggest(Scene(incident))[0]
        if load.unit and load.hospital:
            aboard = [patient.pk for patient in load.patients]
            departure, _ = actions.depart(officer, load.unit, load.hospital.facility, aboard)
            actions.acknowledge(operator, departure)
        for unit in units[1:3]:
            actions.move_unit(officer, unit, Unit.State.LOADING)
    return incident


def _take_answers(operator: User, incident: Incident) -> None:
    for poll in incident.polls.filter(facility__in=CAPACITY):
        counts = zip(Triage, CAPACITY[poll.facility_id], strict=True)
        actions.answer_poll(operator, poll, **{triage.value: count for triage, count in counts})
