"""Invented hospital status for the demo's shift in progress."""

from datetime import datetime, timedelta

from django.utils import timezone

from alerts.offload.actions import arrive
from alerts.status.actions import declare, set_census
from syscom.accounts.models import User
from syscom.checklists.actions import mark_done
from syscom.checklists.models import Step
from syscom.directory.models import Facility

CENSUS = {
    "meritus": 4,
    "frederick": 3,
    "anne-arundel": 4,
    "carroll": 2,
    "hopkins": 3,
    "sinai": 2,
    "suburban": 1,
    "peninsula": 2,
    "western-maryland": 1,
}


def start_alerts() -> None:
    """The demo accounts start with only a call-down to make, and 5 minutes in which to begin it."""
    users = User.objects.in_bulk(field_name="username")
    facilities = Facility.objects.in_bulk()
    operator, nurse = users["operator"], "Charge nurse"

    def ago(minutes: int) -> datetime:
        return timezone.now() - timedelta(minutes=minutes)

    declare(users["meritus"], "yellow", reason="Emergency department overloaded", started_at=ago(205))
    declare(users["frederick"], "red", reason="No ECG-monitored bed is free", started_at=ago(12))
    declare(
        operator,
        "reroute",
        facility=facilities["anne-arundel"],
        reason="Ambulances are being held for lack of a bed",
        started_at=ago(9),
        caller="Duty officer",
    )
    # No demo account works these two dispatch centers, so their calls would soon fall to the console.
    for step in Step.objects.filter(checklist__desk__in=["dispatch:washington", "dispatch:anne-arundel"]):
        mark_done(operator, step.pk)
    for key, level in CENSUS.items():
        set_census(operator, facilities[key], level=level, caller=nurse)
    arrive(users["medic-26"], facilities["meritus"], arrived_at=ago(15))
    arrive(users["frederick-911"], facilities["frederick"], unit="Ambulance 39", arrived_at=ago(6))
    for unit, minutes in (("Medic 35", 52), ("Medic 8", 34)):
        arrive(operator, facilities["anne-arundel"], unit=unit, arrived_at=ago(minutes))
