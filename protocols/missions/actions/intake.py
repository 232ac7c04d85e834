from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from protocols.missions.models import Mission
from protocols.missions.planning import Planned, plan_mission
from protocols.missions.queries import get_mission
from syscom.accounts.models import User
from syscom.directory.queries import find_place
from syscom.errors import Conflict
from syscom.geo.locations import LocationError
from syscom.journal.changes import changing

from .aircraft import assign
from .missions import open_mission

SOONEST = "soonest"


def take_request(
    actor: User,
    facts: Mapping[str, Any],
    patients: Sequence[Mapping[str, Any]],
    *,
    aircraft: str = "",
    seen_location: str = "",
    requested_at: datetime | None = None,
) -> tuple[Mission, str]:
    """Open a mission and send `aircraft`, a call sign or SOONEST. Returns it, and the outcome in words.

    The request is saved whether or not an aircraft can go. The soonest is sent only to a place that is
    certain, or whose reading the operator saw: `seen_location` is the text that was last previewed.
    """
    with changing(actor):
        mission = open_mission(actor, facts, patients, requested_at=requested_at)
        if aircraft == SOONEST:
            planned = plan_mission(mission)
            if planned.plan.launch.decision not in {"launch", "prepare"}:
                return mission, planned.plan.launch.reason
            if not _is_certain(mission, seen_location):
                return mission, "No aircraft yet: check the place."
            aircraft = soonest(planned)
        if not aircraft:
            return mission, "No aircraft yet."
        try:
            flight = assign(actor, mission.number, aircraft)
        except Conflict as conflict:
            return mission, f"No aircraft yet. {conflict.message}"
        holding = get_mission(mission.number).decision != Mission.Decision.LAUNCH
        return mission, f"{flight} is to get ready and hold." if holding else f"{flight} is dispatched."


def soonest(planned: Planned) -> str:
    """The aircraft that one key may send, if the rules want one and the scene is located."""
    plan = planned.plan
    wanted = plan.launch.decision in {"launch", "prepare"} and planned.mission.point and plan.aircraft
    return plan.aircraft[0].callsign if wanted else ""


def _is_certain(mission: Mission, seen_location: str) -> bool:
    text = mission.facts.get("location", "")
    if not mission.point or not text or text == seen_location:
        return bool(mission.point)
    try:
        return find_place(text).location.exact
    except LocationError:
        return False
