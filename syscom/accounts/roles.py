"""Roles say which routes a user may open. Desks say whose alarms, checklists and events reach them."""

from django.db import models


class Role(models.TextChoices):
    OPERATOR = "operator"
    SUPERVISOR = "supervisor"
    HOSPITAL = "hospital"
    DISPATCH = "dispatch", "Dispatch center"
    EMS_OFFICER = "ems_officer", "EMS officer"
    REGIONAL_ADMIN = "regional_admin", "Regional administrator"
    FLIGHT_CREW = "flight_crew"
    AMBULANCE = "ambulance", "Ambulance crew"
    TRANSPORT = "transport", "Sector officer"


CONSOLE_ROLES = (Role.OPERATOR, Role.SUPERVISOR)
EVERY_ROLE = tuple(Role)

CONSOLE_DESK = "console"
SUPERVISOR_DESK = "supervisor"

# The field of User that ties each outside role to what it speaks for.
TIED_BY = {
    Role.HOSPITAL: "facility",
    Role.DISPATCH: "jurisdiction",
    Role.EMS_OFFICER: "jurisdiction",
    Role.REGIONAL_ADMIN: "region",
    Role.FLIGHT_CREW: "unit",
    Role.AMBULANCE: "unit",
}


def desk_of(role: Role, key: str) -> str:
    """The desk shared by the users of one role at one place: `hospital:meritus`, `flight_crew:Trooper 3`."""
    return f"{role.value}:{key}"
