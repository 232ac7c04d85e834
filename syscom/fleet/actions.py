from collections.abc import Iterator
from contextlib import contextmanager

from syscom.accounts.models import User
from syscom.directory.queries import find_place
from syscom.errors import Invalid
from syscom.geo.locations import LocationError
from syscom.hooks import Hook
from syscom.journal.changes import Change, changing

from .models import Aircraft

# Called after each change of status, inside its transaction. A handler may refuse it.
on_status: Hook[[Change, Aircraft], None] = Hook()


def take_out_of_service(actor: User, aircraft: Aircraft, reason: str) -> None:
    with _changing_status(actor, aircraft) as change:
        if not reason.strip():
            raise Invalid("Say why it is out of service.", field="reason")
        aircraft.out_of_service, aircraft.out_since = reason, aircraft.out_since or change.now
        change.log(aircraft.subject, "out_of_service", f"{aircraft} out of service", remark=reason)


def return_to_service(actor: User, aircraft: Aircraft) -> None:
    with _changing_status(actor, aircraft) as change:
        if aircraft.out_of_service:
            aircraft.out_of_service, aircraft.out_since = "", None
            change.log(aircraft.subject, "in_service", f"{aircraft} in service")


def report_away(actor: User, aircraft: Aircraft, where: str, *, airborne: bool = False) -> None:
    """Record that it is away from its base, so that it is ranked from there and checked on."""
    try:
        location = find_place(where).location
    except LocationError as error:
        raise Invalid(str(error), field="where") from None
    with _changing_status(actor, aircraft) as change:
        aircraft.away_at, aircraft.airborne, aircraft.heard_at = location.name, airborne, change.now
        aircraft.away_lat, aircraft.away_lon = location.point
        doing = "airborne near" if airborne else "on the ground at"
        change.log(aircraft.subject, "away", f"{aircraft} {doing} {location.name}")


def report_at_base(actor: User, aircraft: Aircraft) -> None:
    with _changing_status(actor, aircraft) as change:
        if aircraft.away_at:
            forget_position(aircraft)
            change.log(aircraft.subject, "at_base", f"{aircraft} back at its base")


def forget_position(aircraft: Aircraft) -> None:
    aircraft.away_at, aircraft.airborne = "", False
    aircraft.away_lat = aircraft.away_lon = aircraft.heard_at = None


@contextmanager
def _changing_status(actor: User, aircraft: Aircraft) -> Iterator[Change]:
    actor.require_desk(aircraft.desk)
    with changing(actor) as change:
        aircraft.refresh_from_db()
        yield change
        aircraft.save()
        change.announce("fleet")
        on_status(change, aircraft)
