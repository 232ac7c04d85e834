"""Reads what a plan needs to know about the rest of the center."""

from collections import defaultdict
from datetime import datetime, timedelta

from django.db.models import QuerySet

from alerts.status.queries import alerts_in_force
from protocols import engine
from syscom.directory.models import Facility, Jurisdiction, Service
from syscom.feeds.models import Track
from syscom.feeds.tracks import sightings, whereabouts
from syscom.fleet.models import Aircraft
from syscom.geo.points import Point

from .models import Flight, FullUnit, Rotation
from .positions import position_of

# Further back than any rule looks. The library's own, shorter limits apply after this.
REMEMBERED = timedelta(hours=24)


def center_at(now: datetime) -> engine.Center:
    commitments = {flight.aircraft_id: flight for flight in committed_flights()}
    seen = sightings(now)
    refusals = Flight.objects.filter(decline_reason="weather", cancelled_at__gte=now - REMEMBERED)
    return engine.Center(
        now=now,
        facilities=_facilities(),
        jurisdictions={
            each.key: engine.Jurisdiction(each.key, str(each), each.state, each.region_id or "")
            for each in Jurisdiction.objects.all()
        },
        aircraft=[
            _aircraft(each, commitments.get(each.pk), seen.get(each.pk), now)
            for each in Aircraft.objects.filter(active=True)
        ],
        perinatal_turn=Rotation.objects.filter(service=Service.PERINATAL)
        .values_list("facility", flat=True)
        .first(),
        arrivals=arrivals_at(now),
        weather_refusals=[
            engine.WeatherRefusal(str(flight), flight.mission.point, flight.cancelled_at or now)
            for flight in refusals.select_related("mission")
        ],
    )


def committed_flights() -> QuerySet[Flight]:
    return Flight.objects.filter(committed=True).select_related("mission", "aircraft", "destination")


def arrivals_at(now: datetime) -> list[engine.Arrival]:
    flights = Flight.objects.filter(arrival__gte=now - REMEMBERED)
    rows = flights.values_list("mission__number", "destination", "arrival")
    return [engine.Arrival(number, facility, at) for number, facility, at in rows if at]


def _facilities() -> dict[str, engine.Facility]:
    alerts = alerts_in_force()
    full = defaultdict(set)
    for key, service in FullUnit.objects.values_list("facility", "service"):
        full[key].add(service)
    rows = Facility.objects.values_list(
        "key",
        "name",
        "short_name",
        "lat",
        "lon",
        "state",
        "jurisdiction",
        "services",
        "backup_services",
        "active",
    )
    # A retired facility is never suggested, but a mission that already names it must still plan.
    return {
        key: engine.Facility(
            key,
            name,
            short_name,
            Point(lat, lon),
            state,
            jurisdiction,
            services if active else (),
            backups if active else (),
            full.get(key, ()),
            alerts.get(key, ()),
        )
        for key, name, short_name, lat, lon, state, jurisdiction, services, backups, active in rows
    }


def _aircraft(
    aircraft: Aircraft, flight: Flight | None, track: Track | None, now: datetime
) -> engine.Aircraft:
    point, airborne = whereabouts(aircraft, track, now)
    if flight and (flight.lifted_at or flight.start) and not (track and track.is_live(now)):
        point = position_of(flight, now)
        airborne = flight.is_airborne or (flight.started_airborne and not flight.lifted_at)
    return engine.Aircraft(
        aircraft.callsign,
        aircraft.service,
        aircraft.point,
        aircraft.base_name,
        point,
        airborne,
        away_from_base=point is not None,
        out_of_service=aircraft.out_of_service,
        mission=flight.mission.number if flight else "",
    )
