"""Finding the places that alerts are about."""

from django.db.models import QuerySet

from alerts.policy.kinds import POLICY
from syscom.directory.models import Facility, Jurisdiction
from syscom.errors import Invalid
from syscom.geo.travel import drive_minutes


def find_jurisdiction(key: str) -> Jurisdiction:
    if found := Jurisdiction.objects.filter(pk=key).first():
        return found
    raise Invalid(f"No jurisdiction has the key “{key}”.", field="jurisdiction")


def general_hospitals() -> QuerySet[Facility]:
    """The emergency departments that take ordinary ambulance patients."""
    return Facility.objects.filter(active=True).exclude(key__in=POLICY.referral_only)


def neighbors_of(facility: Facility) -> list[Facility]:
    """Where its patients would go instead, nearest first by road."""
    others = general_hospitals().exclude(pk=facility.pk)
    return sorted(others, key=lambda other: drive_minutes(facility.point, other.point))[:4]
