"""The dispatch center's calls for each declaration and ending."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from django.db.models import F, Max
from django.db.models.functions import Greatest

from alerts.policy.kinds import LIMITS, Party
from syscom.accounts.roles import CONSOLE_DESK
from syscom.checklists.calls import Call, close_checklist, open_checklist, set_calls
from syscom.checklists.models import Checklist, Step
from syscom.clock import hhmm, local
from syscom.directory.models import Contact
from syscom.journal.changes import Change
from syscom.timers.deadlines import Deadline, set_deadlines
from syscom.timers.models import Urgency

from .clocks import at_dispatch, deadline
from .models import Alert, CallList
from .reference import administrator_contact

POLICY_TITLE = "Region II alert policy"


def call_declaration(change: Change, alert: Alert) -> None:
    # Nobody may now be told that the last one of its kind is over.
    over = Alert.objects.like(alert).filter(imported=False, ended_at__isnull=False)
    if last := over.with_places().order_by("pk").last():
        _close(change, last)
    since = _when(alert.started_at, change.now)
    text = f"{_full_name(alert)} is on {alert.rules.label} as of {since}. {alert.rules.meaning}"
    _open(change, alert, "declared", text, since, parties_of(alert), alert.rules.declaring)


def call_ending(change: Change, alert: Alert, ended_at: datetime) -> None:
    _close(change, alert)
    since = _when(ended_at, change.now)
    text = f"{_full_name(alert)} is off {alert.rules.label} as of {since}.{still_on(alert)}"
    _open(change, alert, "ended", text, since, parties_of(alert), alert.rules.ending)


def call_retraction(change: Change, alert: Alert) -> None:
    """Only those who were told of an alert need to hear that it was a mistake."""
    told = Step.objects.filter(checklist__subject=alert.subject, state=Step.State.DONE)
    parties = list(told.values_list("contact_key", flat=True))
    _close(change, alert)
    text = f"Disregard {alert.rules.label} for {_full_name(alert)}: it was entered in error.{still_on(alert)}"
    _open(change, alert, "retracted", text, "", parties, "")


def tell_continued(change: Change, alert: Alert) -> None:
    if alert.local_jurisdiction and alert.reevaluate_at:
        text = f"{alert} continues until {hhmm(alert.reevaluate_at)}"
        key = f"continued:{alert.decisions.count()}"
        word = deadline(
            alert, key, change.now, text, urgency=Urgency.REMINDER, repeat=None, **at_dispatch(alert)
        )
        set_deadlines(change, alert.subject, [word], group="word")


def set_call_alarm(change: Change, alert: Alert) -> None:
    """The dispatch center has an alarm for as long as it owes a call, and the console if it makes none."""
    owing = Checklist.objects.filter(subject=alert.subject, steps__state=Step.State.OPEN).distinct()
    alarms = [alarm for checklist in owing for alarm in _alarms(alert, checklist)]
    set_deadlines(change, alert.subject, alarms, group="calls")


def _alarms(alert: Alert, checklist: Checklist) -> Iterator[Deadline]:
    name, title = checklist.name, checklist.title
    yield deadline(alert, name, checklist.opened_at, f"Make the calls: {title}", **at_dispatch(alert))
    yield deadline(
        alert,
        f"{name}:untouched",
        _last_touched(checklist) + LIMITS.calls_untouched,
        f"Nobody is making the calls: {title}",
        f"Phone the {alert.local_jurisdiction} dispatch center, or make them yourself",
        desk=CONSOLE_DESK,
        url=checklist.url,
    )


def _last_touched(checklist: Checklist) -> datetime:
    """When a call was last opened, finished or tried."""
    tried_at = F("retry_at") - checklist.retry_after
    moment: datetime = checklist.steps.aggregate(last=Max(Greatest("opened_at", "finished_at", tried_at)))[
        "last"
    ]
    return moment


def _open(
    change: Change, alert: Alert, name: str, text: str, since: str, parties: Iterable[str], section: str
) -> None:
    keys = list(dict.fromkeys(parties))
    contacts = Contact.objects.in_bulk(keys)
    if not contacts:
        return
    title = f"{alert} {name}"
    checklist = open_checklist(change, alert.subject, title, name=name, **at_dispatch(alert))
    calls = [
        Call(
            key,
            contacts[key].name,
            text,
            contact_key=key,
            summary=title,
            source=f"{POLICY_TITLE}, {section}" if section else "",
            highlights=[alert.rules.label, since] if since else [alert.rules.label],
        )
        for key in keys
        if key in contacts
    ]
    set_calls(change, checklist, calls)
    set_call_alarm(change, alert)


def _close(change: Change, alert: Alert) -> None:
    for checklist in Checklist.objects.filter(subject=alert.subject, closed_at=None):
        close_checklist(change, checklist)
    set_call_alarm(change, alert)
    set_deadlines(change, alert.subject, [], group="word")


def parties_of(alert: Alert) -> list[str]:
    listed = CallList.objects.filter(jurisdiction=alert.local_jurisdiction).first()
    if listed is None:
        return []
    fixed: dict[Party, list[str]] = {
        "hospital": [f"facility:{alert.facility_id}"],
        "emrc": ["emrc"],
        "administrator": [administrator_contact(alert.region_key)] if alert.region_key else [],
    }
    return [
        key
        for party in alert.rules.calls
        for key in (fixed[party] if party in fixed else getattr(listed, party))
    ]


def still_on(alert: Alert) -> str:
    """So that the end of one alert is never heard as "the hospital is open"."""
    others = Alert.objects.in_force().filter(facility=alert.facility) if alert.facility else []
    labels = dict.fromkeys(other.rules.label for other in others)
    return f" At that time it was still on {' and '.join(labels)}." if labels else ""


def _full_name(alert: Alert) -> str:
    return alert.facility.name if alert.facility else str(alert.jurisdiction)


def _when(moment: datetime, now: datetime) -> str:
    day = local(moment)
    return hhmm(moment) if day.date() == local(now).date() else f"{hhmm(moment)} on {day:%B} {day.day}"
