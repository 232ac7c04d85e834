"""Which hospitals are asked for their capacity."""

from functools import lru_cache

from django.conf import settings

from alerts.policy.kinds import POLICY
from syscom.directory.models import Facility, Service
from syscom.geo.points import Point
from syscom.geo.travel import drive_minutes
from syscom.journal.changes import Change

from .allocation.terms import ADULTS
from .models import Incident, Poll
from .notices import give_notice
from .scene import Scene

# The spinal center is Shock Trauma, which is thus asked however far away it is.
ALWAYS_ASKED = (Service.ADULT_TRAUMA, Service.SPINAL, Service.PEDIATRIC_TRAUMA, Service.BURN)


def ask_who_is_missing(change: Change, scene: Scene) -> None:
    """The nearest open hospitals and specialty centers, and the centers for any need that has turned up."""
    incident = scene.incident
    nearest = [each for each in by_distance(incident) if each.key not in scene.closed]
    wanted = [each for each in nearest if each.key not in POLICY.referral_only][: settings.POLL_NEAREST]
    specialties = {frozenset({service}) for service in ALWAYS_ASKED}
    for needs in specialties | {patient.casualty.needs - {ADULTS} for patient in scene.waiting}:
        if needs:
            wanted += [each for each in nearest if needs <= scene.services_of(each)][: settings.POLL_CENTERS]
    asked = set(incident.polls.values_list("facility", flat=True))
    if missing := [each for each in nearest if each in wanted and each.key not in asked]:
        ask(change, incident, missing)


def ask(change: Change, incident: Incident, facilities: list[Facility]) -> None:
    Poll.objects.bulk_create(
        Poll(incident=incident, facility=each, minutes=minutes_to(incident, each), asked_at=change.now)
        for each in facilities
    )
    change.log(incident.subject, "polled", f"Asked for capacity: {', '.join(map(str, facilities))}")
    give_notice(change, incident, facilities)


def by_distance(incident: Incident) -> list[Facility]:
    return sorted(Facility.objects.filter(active=True), key=lambda each: _drive(incident.point, each.point))


def minutes_to(incident: Incident, facility: Facility) -> int:
    return max(1, round(_drive(incident.point, facility.point)))


@lru_cache(maxsize=1024)
def _drive(scene: Point, hospital: Point) -> float:
    return drive_minutes(scene, hospital)
