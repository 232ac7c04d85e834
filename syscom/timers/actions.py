from syscom.accounts.models import User
from syscom.errors import Forbidden
from syscom.journal.changes import changing

from .models import Alarm


def acknowledge(actor: User, alarm: Alarm) -> None:
    """Quiet an alarm. It sounds again after its timer's `repeat`, unless its cause has gone by then."""
    timer = alarm.timer
    if timer.desk not in actor.desks:
        raise Forbidden("That alarm belongs to another desk.")
    with changing(actor) as change:
        alarm.refresh_from_db(fields=["quiet_until", "cleared_at"])
        if alarm.cleared_at or alarm.quiet_until:
            return
        if timer.repeat is None:
            alarm.cleared_at = change.now
        else:
            alarm.quiet_until = change.now + timer.repeat
        alarm.acknowledged_by = change.actor
        alarm.save(update_fields=["quiet_until", "cleared_at", "acknowledged_by"])
        change.log(timer.subject, "acknowledged", f"Acknowledged: {timer.text}", data={"alarm": alarm.pk})
        change.announce("alarms", desk=timer.desk)
