"""Taking back a declaration or an ending that was entered a moment ago, unless it has been built on."""

from syscom.accounts.models import User
from syscom.checklists.calls import close_checklist, reopen_checklist
from syscom.checklists.models import Checklist, Step
from syscom.errors import Conflict

from ..call_downs import set_call_alarm
from ..hooks import on_alert
from ..models import Alert, Decision
from .deciding import mark_error
from .working import record, require_active, working_on


def retract(actor: User, alert_id: int) -> Alert:
    """Whoever was told of it gets a call to disregard it."""
    with working_on(actor, alert_id, "") as (_, alert):
        if alert.state not in Alert.STANDING or alert.decisions.exists():
            raise Conflict(f"That was not undone: {alert} has been continued or ended since.")
        return mark_error(actor, alert_id, reason="Declared by accident")


def resume(actor: User, alert_id: int) -> Alert:
    """It goes on as if it had never ended, with its clock and the calls that were still owed."""
    with working_on(actor, alert_id, "") as (change, alert):
        ending = alert.decisions.filter(outcome=Decision.Outcome.ENDED, decided_by=change.actor).first()
        later = Alert.objects.like(alert).counted().filter(pk__gt=alert.pk)
        if alert.state != Alert.State.ENDED or not ending or later.exists():
            raise Conflict(f"That was not undone: {alert} has been changed since.")
        require_active(alert.facility)
        checklists = Checklist.objects.filter(subject=alert.subject)
        if Step.objects.filter(checklist__in=checklists.filter(name="ended"), state=Step.State.DONE).exists():
            raise Conflict(f"That was not undone: the end of {alert} is being passed on. Declare it again.")

        for checklist in checklists:
            if checklist.name == "ended":
                close_checklist(change, checklist)
                checklist.delete()
            else:
                reopen_checklist(change, checklist)
        alert.state, alert.ended_at, alert.reevaluate_at = Alert.State.IN_FORCE, None, ending.due_at
        ending.delete()
        record(change, alert, "resumed", f"{alert} goes on: it was ended by mistake")
        set_call_alarm(change, alert)
        change.announce("board")
        on_alert(change, alert, "started")
    return alert
