"""The policy's prompts to everyone around a waiting ambulance (Hospital Re-Route II, III, VI and IX)."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.urls import reverse

from alerts.policy.kinds import LIMITS
from alerts.status.clocks import deadline
from alerts.status.models import Alert
from syscom.accounts.models import User
from syscom.accounts.roles import Role, desk_of
from syscom.clock import duration, hhmm
from syscom.journal.changes import Change
from syscom.timers.deadlines import Deadline, set_deadlines
from syscom.timers.models import Urgency

from .models import Offload, RerouteReport

GRACE = duration(LIMITS.offload_grace)
CLEARED = "cleared"


def set_clocks(change: Change, offload: Offload) -> None:
    deadlines = [] if offload.entered_in_error else [*_prompts(offload, change.now), *_report(offload)]
    set_deadlines(change, offload.subject, deadlines)


def prompt_officers(change: Change, offload: Offload, *, cleared: bool) -> None:
    """Tell those who hold a Re-Route on this hospital that its last unit has cleared, or take that back."""
    for alert in Alert.objects.in_force().filter(facility=offload.facility, jurisdiction__isnull=False):
        text = f"The last delayed unit has cleared {offload.facility}"
        prompt = deadline(alert, CLEARED, change.now, text, f"End {alert.rules.label}, or continue it")
        set_deadlines(change, alert.subject, [prompt] if cleared else [], group=CLEARED)


def _prompts(offload: Offload, now: datetime) -> Iterator[Deadline]:
    if offload.placed_at:
        return
    waited = f"{offload.unit} has waited over {duration(LIMITS.offload)}"
    detail = f"At triage since {hhmm(offload.arrived_at)}"
    hospital = _at(Role.HOSPITAL, "alerts:hospital", offload.facility_id)
    yield _deadline(offload, "hospital", offload.limit_at, f"{waited}: place its patient", detail, **hospital)

    held = f"{offload.unit} is held at {offload.facility}"
    if not offload.officer_called_at:
        crew = _at_crew(offload)
        if now < offload.officer_due_at and not offload.promised_by:
            yield _deadline(
                offload,
                "ask",
                offload.limit_at,
                held,
                f"Ask the charge nurse for a bed within {GRACE}",
                **crew,
            )
        call = "Call the EMS officer, and stay with the patient"
        yield _deadline(offload, "call", offload.officer_due_at, held, call, **crew)
    if local := offload.jurisdiction_id:
        if _has_account(offload):
            dispatch = _at(Role.DISPATCH, "alerts:dispatch", local)
            yield _deadline(
                offload,
                "dispatch",
                offload.limit_at,
                held,
                detail,
                urgency=Urgency.REMINDER,
                repeat=None,
                **dispatch,
            )
        todo = f"Call the charge nurse. Place Re-Route if {GRACE} more won't solve it"
        officer = _at(Role.EMS_OFFICER, "alerts:officer", local)
        yield _deadline(offload, "officer", offload.officer_due_at, held, todo, **officer)


def _report(offload: Offload) -> Iterator[Deadline]:
    still_possible = offload.placed_at is None or offload.needs_report
    if still_possible and not RerouteReport.objects.filter(offload=offload).exists():
        due_at, text = offload.arrived_at + LIMITS.offload_report, f"A Re-Route report is owed for {offload}"
        yield _deadline(offload, "report", due_at, text, "", urgency=Urgency.REMINDER, **_at_crew(offload))


def _deadline(offload: Offload, key: str, due_at: datetime, text: str, detail: str, **rest: Any) -> Deadline:
    usual: dict[str, Any] = {"repeat": LIMITS.alarm_repeat, "facility": offload.facility_id}
    return Deadline(key, due_at, text, detail, **(usual | rest))


def _at(role: Role, page: str, key: str) -> dict[str, Any]:
    return {"desk": desk_of(role, key), "url": reverse(page, args=[key])}


def _at_crew(offload: Offload) -> dict[str, Any]:
    """A crew with no account is prompted through its dispatch center."""
    if offload.jurisdiction_id and not _has_account(offload):
        return _at(Role.DISPATCH, "alerts:dispatch", offload.jurisdiction_id)
    return {"desk": offload.crew_desk, "url": reverse("alerts:ambulance")}


def _has_account(offload: Offload) -> bool:
    return User.objects.filter(role=Role.AMBULANCE, unit=offload.unit, is_active=True).exists()
