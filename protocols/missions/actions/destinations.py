from protocols.missions.center import center_at
from protocols.missions.facts import enter_patient
from protocols.missions.models import Flight, Mission
from protocols.missions.planning import open_missions, plan_mission, replan_each
from syscom.checklists.models import Step
from syscom.journal.changes import Change

from .missions import change_facts


def follow_hospital(change: Change, facility_key: str) -> None:
    """Re-plan for news of a hospital. It never diverts a mission under way: a person decides that."""
    center = center_at(change.now)
    affected = []
    for mission in open_missions().filter(cancelled_at=None):
        planned = plan_mission(mission, center)
        flights = [flight for flight in planned.flights if not flight.dropped]
        before = {flight.slot: flight.destination_id for flight in flights}
        would_move = before != {each.slot: each.destination for each in planned.plan.flights}
        if would_move and _is_under_way(mission, flights):
            _keep_destinations(change, mission, flights)
        if would_move or facility_key in before.values():
            affected.append(mission)
    replan_each(change, affected)


def _is_under_way(mission: Mission, flights: list[Flight]) -> bool:
    told_someone = mission.checklist.steps.filter(state=Step.State.DONE)
    return any(flight.committed for flight in flights) or told_someone.exists()


def _keep_destinations(change: Change, mission: Mission, flights: list[Flight]) -> None:
    if len({flight.destination_id for flight in flights}) == 1:
        change_facts(change, mission, {"destination": mission.destination_id})
        return
    for flight in flights:
        for patient in flight.patients:
            enter_patient(patient, {"destination": flight.destination_id}).save()
