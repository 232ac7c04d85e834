from collections.abc import Mapping
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Literal

from protocols.missions.commitments import commit, release
from protocols.missions.facts import check_eta
from protocols.missions.models import Flight, Stage
from syscom.accounts.models import User
from syscom.accounts.roles import CONSOLE_ROLES, Role, desk_of
from syscom.clock import hhmm
from syscom.directory.queries import find_place
from syscom.errors import Conflict, Invalid
from syscom.fleet.actions import report_at_base
from syscom.geo.locations import LocationError
from syscom.journal.changes import Change

from .working import flying, working

Leg = Literal["eta", "scene_eta"]
# Times are typed to the minute and stamped to the second.
SLACK = timedelta(minutes=1)


def stamp(actor: User, flight: Flight, stage: Stage, at: datetime | None = None) -> None:
    """Record that a stage was reached. A second report of the same stage changes nothing."""
    with flying(actor, flight, even_if_ended=stage == Stage.BACK_IN_SERVICE) as (change, flight):
        if not (flight.aircraft_id or flight.by_ground):
            raise Conflict("Dispatch an aircraft first.")
        if flight.times[stage]:
            return
        _set_times(change, flight, {stage: at or change.now})
        if stage == Stage.BACK_IN_SERVICE and flight.aircraft:
            report_at_base(actor, flight.aircraft)


def correct_times(actor: User, flight: Flight, times: Mapping[str, datetime | None]) -> None:
    """Set or clear any stage's time, or `requested`, even after the mission has closed."""
    with flying(actor, flight, even_if_ended=True) as (change, flight):
        mission = flight.mission
        if "requested" in times or mission.closed_at:
            actor.require_role(*CONSOLE_ROLES)
        if requested := times.get("requested"):
            change.log(
                mission.subject, "time", f"Requested: {hhmm(mission.requested_at)} → {hhmm(requested)}"
            )
            mission.requested_at = requested
            mission.save(update_fields=["requested_at"])
        _set_times(change, flight, {Stage(name): at for name, at in times.items() if name != "requested"})


def _set_times(change: Change, flight: Flight, times: Mapping[Stage, datetime | None]) -> None:
    before = flight.times
    for stage, moment in times.items():
        setattr(flight, stage.field, moment)
        if not before[stage] and moment:
            change.log(flight.mission.subject, stage.value, f"{flight} {stage.label.lower()}", at=moment)
        elif before[stage] != moment:
            old, new = _clock(before[stage]), _clock(moment)
            change.log(flight.mission.subject, "time", f"{flight} {stage.label.lower()}: {old} → {new}")
    _check_order(flight, set(times), change.now)
    flight.save()

    if flight.back_in_service_at:
        release(change, flight)
    elif (
        before[Stage.BACK_IN_SERVICE]
        and flight.aircraft
        and not flight.dropped
        and flight.mission.status == "open"
    ):
        if flight.aircraft.flights.filter(committed=True).exists():
            raise Conflict(f"{flight} has since gone on another mission.", field=Stage.BACK_IN_SERVICE)
        commit(change, flight, flight.aircraft)


def _check_order(flight: Flight, changed: set[Stage], now: datetime) -> None:
    known = [
        ("requested", flight.mission.requested_at),
        *((stage, at) for stage, at in flight.times.items() if at),
    ]
    for name, moment in known:
        if moment > now + SLACK:
            raise Invalid(f"{hhmm(moment)} is in the future.", field=name)
    # The crew is often reached only after it has lifted, so accepting has no fixed place.
    for (first, earlier), (second, later) in pairwise(each for each in known if each[0] != Stage.ACCEPTED):
        if later + SLACK <= earlier:
            cause = f"“{second}” at {hhmm(later)} would come before “{first}” at {hhmm(earlier)}."
            raise Invalid(cause.replace("_", " "), field=second if second in changed else first)


def set_approach(actor: User, flight: Flight, approach: str) -> None:
    """Blank goes back to the compass point that is computed from its leg."""
    with flying(actor, flight) as (change, flight):
        if approach != flight.approach:
            flight.approach = approach
            flight.save(update_fields=["approach"])
            change.log(
                flight.mission.subject, "fact", f"{flight} approaches from the {approach or 'computed side'}"
            )


def report_eta(actor: User, flight: Flight, eta: datetime | None, leg: Leg = "eta") -> None:
    """The ETA that the transporting unit gave: to the destination, or with `scene_eta` to the scene."""
    with flying(actor, flight) as (change, flight):
        set_eta(change, flight, eta, leg)


def set_eta(change: Change, flight: Flight, eta: datetime | None, leg: Leg = "eta") -> None:
    old = getattr(flight, leg)
    check_eta(eta, change.now, leg)
    if not (eta or old):
        return
    setattr(flight, leg, eta)
    if leg == "eta":
        flight.eta_for = ""
        flight.previous_eta = flight.previous_eta if old == eta else old
    if eta and flight.lifted_at:
        flight.last_report_at, flight.last_position = change.now, None
    flight.save()
    if old != eta:
        what = "ETA" if leg == "eta" else "ETA to the scene"
        moved = f"{hhmm(old)} → {_clock(eta)}" if old else _clock(eta)
        change.log(flight.mission.subject, leg, f"{flight.aircraft_id or ''} {what} {moved}".strip())


def report_position(actor: User, flight: Flight, where: str = "") -> None:
    """The crew has been heard from, which restarts the clock on its position check."""
    try:
        location = find_place(where).location if where else None
    except LocationError as error:
        raise Invalid(str(error), field="where") from None
    with flying(actor, flight) as (change, flight):
        flight.last_report_at, flight.last_position = change.now, location.point if location else None
        flight.save(update_fields=["last_report_at", "last_position"])
        near = f" near {location.name}" if location else ""
        change.log(flight.mission.subject, "position", f"{flight} checked in{near}")


def acknowledge_inbound(actor: User, flight: Flight) -> None:
    with working(actor, flight.mission.number) as (change, mission):
        flight.refresh_from_db()
        actor.require_desk(desk_of(Role.HOSPITAL, str(flight.destination_id)))
        if not flight.acknowledged_at:
            flight.acknowledged_at = change.now
            flight.save(update_fields=["acknowledged_at"])
            change.log(mission.subject, "inbound", f"{flight.destination} acknowledged {flight}")


def _clock(moment: datetime | None) -> str:
    return hhmm(moment) if moment else "none"
