"""What the console's panels show, each in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Prefetch
from django.utils import timezone

from protocols.missions.center import committed_flights
from protocols.missions.models import Flight, Mission
from protocols.missions.positions import position_of, route_of
from syscom.accounts.roles import CONSOLE_DESK
from syscom.checklists.models import Step
from syscom.feeds.models import Track
from syscom.feeds.tracks import sightings, whereabouts
from syscom.fleet.models import Aircraft
from syscom.geo.points import Point
from syscom.timers.models import Alarm


@dataclass(frozen=True)
class Status:
    tone: str
    text: str
    since: datetime | None = None


@dataclass(frozen=True)
class Card:
    mission: Mission
    flights: list[Flight]
    status: Status


def mission_cards() -> list[Card]:
    """Oldest first: a card never jumps away from under the pointer."""
    flights = Flight.objects.filter(dropped="").select_related("destination")
    open_missions = (
        Mission.objects.filter(closed_at=None).select_related("destination", "checklist").order_by("id")
    )
    missions = list(open_missions.prefetch_related(Prefetch("flights", flights)))
    steps = defaultdict(list)
    unfinished = Step.objects.order_by().filter(
        checklist__in=[each.checklist_id for each in missions], state__in=Step.UNFINISHED
    )
    for checklist, *step in unfinished.values_list("checklist", "opened_at", "data__consult"):
        steps[checklist].append(step)
    alarms = Alarm.objects.filter(cleared_at=None, timer__desk=CONSOLE_DESK).order_by("timer__urgency", "-id")
    worst = dict(alarms.values_list("timer__mission", "timer__text"))
    return [
        Card(each, list(each.flights.all()), _status(each, worst.get(each.number), steps[each.checklist_id]))
        for each in missions
    ]


def _status(mission: Mission, alarm: str | None, steps: list[list[datetime | None]]) -> Status:
    owed = [(opened_at, is_consult) for opened_at, is_consult in steps if opened_at]
    calls = f"{len(owed)} call{'s' * (len(owed) != 1)}"
    if alarm:
        return Status("late", f"▲ {alarm}")
    if mission.cancelled_at:
        return Status("soon", f"✕ Cancelled, {calls} to stand down")
    if consults := [opened_at for opened_at, is_consult in owed if is_consult]:
        return Status("soon", "◆ Awaiting consult,", min(consults))
    if owed:
        return Status("act", f"○ {calls} to make")
    return Status("dim", "◌ No call to make now") if steps else Status("ok", "✓ All calls made")


@dataclass(frozen=True)
class Berth:
    """An aircraft's row in the fleet, and its mark on the map."""

    aircraft: Aircraft
    flight: Flight | None
    point: Point
    status: Status
    track: Track | None = None
    is_live: bool = False


def fleet_rows() -> list[Berth]:
    now = timezone.now()
    flights = {flight.aircraft_id: flight for flight in committed_flights()}
    rows, seen = [], sightings(now)
    for aircraft in sorted(
        Aircraft.objects.filter(active=True), key=lambda each: "State Police" not in each.service
    ):
        flight = flights.get(aircraft.callsign)
        point = (position_of(flight, now) if flight else aircraft.away_point) or aircraft.point
        track = seen.get(aircraft.callsign)
        status = _aircraft_status(aircraft, flight, *whereabouts(aircraft, track, now))
        if track:
            rows.append(Berth(aircraft, flight, track.point, status, track, track.is_live(now)))
        else:
            rows.append(Berth(aircraft, flight, point, status))
    return rows


def _aircraft_status(aircraft: Aircraft, flight: Flight | None, away: Point | None, airborne: bool) -> Status:
    if flight:
        return Status("act", f"➤ {flight.doing}") if flight.lifted_at else Status("soon", f"◆ {flight.doing}")
    if aircraft.out_of_service:
        return Status("dim", f"✕ {aircraft.out_of_service}", aircraft.out_since)
    if away:
        return Status("ok", "➤ Airborne, free" if airborne else "● Ready, away")
    return Status("ok", "● Ready")


def route_line(flight: Flight) -> str:
    start, scene, destination = route_of(flight)
    return line(None if flight.on_scene_at or flight.left_scene_at else start, scene, destination)


def line(*points: Point | None) -> str:
    return " ".join(f"{point.lat},{point.lon}" for point in points if point)
