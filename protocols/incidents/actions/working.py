from collections.abc import Iterator
from contextlib import contextmanager

from protocols.incidents.alarms import SECTOR_DESK
from protocols.incidents.following import follow
from protocols.incidents.models import Incident
from syscom.accounts.models import User
from syscom.errors import Conflict
from syscom.journal.changes import Change, changing
from syscom.journal.retention import ERASED


@contextmanager
def working(
    actor: User,
    incident: Incident,
    *,
    desk: str = SECTOR_DESK,
    even_if_closed: bool = False,
    caller: str = "",
) -> Iterator[Change]:
    """An action on one incident, by `desk` or an operator: read afresh under the lock, and followed up."""
    actor.require_desk(desk)
    with changing(actor, on_behalf_of=caller) as change:
        incident.refresh_from_db()
        if incident.closed_at and incident.nature == ERASED:
            raise Conflict("This incident is past the retention period, and can't be changed.")
        if incident.closed_at and not even_if_closed:
            raise Conflict("This incident is closed. Reopen it first.")
        yield change
        follow(change, incident.pk)
