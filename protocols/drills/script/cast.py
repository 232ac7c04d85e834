"""Who the script acts as. They have their roles' rights, but no accounts."""

from protocols.missions.models import Flight
from syscom.accounts.models import User
from syscom.accounts.roles import Role

COLLEAGUE = User(username="colleague", role=Role.OPERATOR)
SECTOR = User(username="sector officer", role=Role.TRANSPORT)


def crew_of(flight: Flight) -> User:
    return User(username=str(flight), role=Role.FLIGHT_CREW, unit=str(flight))


def staff_of(facility: str) -> User:
    return User(username=facility, role=Role.HOSPITAL, facility_id=facility)
