from datetime import datetime

from django.shortcuts import get_object_or_404
from ninja import Router, Schema

from syscom.accounts.access import Bearer, SignedInRequest
from syscom.accounts.roles import EVERY_ROLE

from . import actions, queries
from .models import Alarm

router = Router(tags=["alarms"])


class AlarmOut(Schema):
    id: int
    text: str
    detail: str
    mission: str | None
    facility: str | None
    due_at: datetime
    raised_at: datetime
    acknowledged: bool

    @classmethod
    def of(cls, alarm: Alarm) -> "AlarmOut":
        timer = alarm.timer
        return cls(
            id=alarm.pk,
            text=timer.text,
            detail=timer.detail,
            mission=timer.mission or None,
            facility=timer.facility or None,
            due_at=timer.due_at,
            raised_at=alarm.raised_at,
            acknowledged=bool(alarm.quiet_until or alarm.cleared_at),
        )


class AlarmList(Schema):
    items: list[AlarmOut]


@router.get("/alarms", auth=Bearer(*EVERY_ROLE), response=AlarmList)
def list_alarms(request: SignedInRequest) -> AlarmList:
    """The caller's open alarms. One that was acknowledged stays open until its cause is gone."""
    return AlarmList(items=[AlarmOut.of(alarm) for alarm in queries.open_alarms(request.user)])


@router.post("/alarms/{int:alarm_id}/acknowledge", auth=Bearer(*EVERY_ROLE), response=AlarmOut)
def acknowledge_alarm(request: SignedInRequest, alarm_id: int) -> AlarmOut:
    alarm = get_object_or_404(Alarm, pk=alarm_id)
    actions.acknowledge(request.user, alarm)
    alarm.refresh_from_db()
    return AlarmOut.of(alarm)
