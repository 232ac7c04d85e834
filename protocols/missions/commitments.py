"""Binding an aircraft to a flight, and letting it go. Callers plan the mission again afterwards."""

from syscom.feeds.tracks import sightings, whereabouts
from syscom.fleet import actions as fleet
from syscom.fleet.models import Aircraft
from syscom.geo.counties import county_at
from syscom.geo.gazetteer import nearest_town
from syscom.journal.changes import Change
from syscom.timers.deadlines import set_deadlines

from .following import checks_on
from .models import Flight
from .positions import position_of


def commit(change: Change, flight: Flight, aircraft: Aircraft) -> None:
    """From here on the mission follows the aircraft, and the fleet's own checks stop."""
    flight.aircraft, flight.committed, flight.cancelled_at = aircraft, True, None
    if not flight.dispatched_at:
        flight.dispatched_at = change.now
        track = sightings(change.now).get(aircraft.pk)
        flight.start, flight.started_airborne = whereabouts(aircraft, track, change.now)
    flight.save()
    fleet.forget_position(aircraft)
    _save(change, aircraft)


def release(change: Change, flight: Flight) -> None:
    """Free the aircraft. One that may still be in the air is followed until it is reported back."""
    if not (flight.committed and flight.aircraft):
        return
    aircraft, point = flight.aircraft, position_of(flight, change.now)
    unfinished = flight.cancelled_at and (flight.lifted_at or flight.start) and not flight.back_in_service_at
    if point and (flight.is_airborne or unfinished):
        aircraft.away_at, aircraft.heard_at = nearest_town(point, county_at(point)), change.now
        aircraft.away_lat, aircraft.away_lon = point
        aircraft.airborne = flight.is_airborne or (flight.started_airborne and not flight.lifted_at)
    flight.committed = False
    flight.save()
    _save(change, aircraft)


def drop(change: Change, flight: Flight, why: Flight.Drop, reason: str = "", remark: str = "") -> None:
    flight.dropped, flight.decline_reason, flight.cancelled_at = why, reason, change.now
    flight.save()
    release(change, flight)
    summary = f"{flight} {why.label.lower()}" + (f": {reason}" if reason else "")
    change.log(flight.mission.subject, why.value, summary, remark=remark, data={"flight": flight.pk})


def _save(change: Change, aircraft: Aircraft) -> None:
    aircraft.save()
    set_deadlines(change, aircraft.subject, checks_on(aircraft))
    change.announce("fleet")
