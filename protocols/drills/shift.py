"""The demo's shift in progress, played through the real actions with the clock wound back."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.utils import timezone

from protocols.missions import actions
from protocols.missions.actions.intake import SOONEST
from protocols.missions.models import Mission, Stage
from syscom.accounts.models import User
from syscom.checklists.actions import mark_done
from syscom.checklists.models import Step
from syscom.fleet.actions import take_out_of_service
from syscom.fleet.models import Aircraft
from syscom.journal.changes import changing


class Shift:
    def __init__(self) -> None:
        self.operator = User.objects.get(username="operator")
        self.start = timezone.now()

    def at(self, minutes: float) -> datetime:
        return self.start + timedelta(minutes=minutes)

    @contextmanager
    def minutes_ago(self, minutes: float) -> Iterator[None]:
        with changing(self.operator, at=self.at(-minutes)):
            yield

    def make_calls(self, mission: Mission) -> None:
        """Make each call that is open, taking the first answer to any question."""
        while step := mission.checklist.steps.filter(state=Step.State.OPEN).first():
            choices = (step.question or {}).get("choices")
            mark_done(self.operator, step.pk, answer=choices[0]["value"] if choices else "")

    def fly(self, mission: Mission, stages: dict[Stage, float]) -> None:
        for stage, ago in stages.items():
            with self.minutes_ago(ago):
                actions.stamp(self.operator, mission.flights.get(), stage)


def start_missions() -> None:
    shift = Shift()
    with shift.minutes_ago(140):
        take_out_of_service(shift.operator, Aircraft.objects.get(callsign="Trooper 5"), "Weather")
    _burn_about_to_need_its_ambulance(shift)
    _trauma_with_every_call_made(shift)
    _crew_holding_for_a_consult(shift)


def _burn_about_to_need_its_ambulance(shift: Shift) -> None:
    operator = shift.operator
    facts = {
        "location": "Emmitsburg",
        "what_happened": "Kitchen fire",
        "service": "burn",
        "destination": "bayview",
        "landing_zone": "School ball field",
        "ground_contact": "Medic 26",
    }
    patient = {"age": 54, "sex": "male", "priority": 1, "category": "A", "burn_percent": 30, "burn_degree": 3}
    with shift.minutes_ago(40):
        mission, _ = actions.take_request(operator, facts, [patient], aircraft=SOONEST)
        shift.make_calls(mission)
    shift.fly(mission, {Stage.LIFTED: 32, Stage.ON_SCENE: 24, Stage.LEFT_SCENE: 5})
    with shift.minutes_ago(5):
        actions.report_eta(operator, mission.flights.get(), shift.at(20))
        shift.make_calls(mission)
    with shift.minutes_ago(0):
        actions.report_eta(operator, mission.flights.get(), shift.at(16))


def _trauma_with_every_call_made(shift: Shift) -> None:
    facts = {"location": "La Plata", "what_happened": "Motorcycle crash", "destination": "capital-region"}
    patient = {"age": 31, "sex": "female", "priority": 1, "category": "A"}
    with shift.minutes_ago(30):
        mission, _ = actions.take_request(shift.operator, facts, [patient], aircraft=SOONEST)
        shift.make_calls(mission)
    shift.fly(mission, {Stage.LIFTED: 23, Stage.ON_SCENE: 15, Stage.LEFT_SCENE: 1})
    with shift.minutes_ago(1):
        actions.report_eta(shift.operator, mission.flights.get(), shift.at(11))
        shift.make_calls(mission)


def _crew_holding_for_a_consult(shift: Shift) -> None:
    facts = {"location": "Denton, MD", "what_happened": "Fall from a ladder"}
    with shift.minutes_ago(1):
        mission, _ = actions.take_request(
            shift.operator, facts, [{"age": 67, "category": "C"}], aircraft=SOONEST
        )
        actions.stamp(shift.operator, mission.flights.get(), Stage.ACCEPTED)
