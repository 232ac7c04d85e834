from datetime import datetime

from django.shortcuts import get_object_or_404
from ninja import Query, Router, Schema

from syscom.accounts.access import Bearer, SignedInRequest
from syscom.accounts.roles import EVERY_ROLE
from syscom.accounts.scopes import Area
from syscom.rest.paging import Page, Paging, by_id

from . import actions, queries
from .models import Alarm

router = Router(tags=["alarms"], auth=Bearer(*EVERY_ROLE, area=Area.ALARMS))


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


class AlarmList(Page[AlarmOut]):
    pass


@router.get("/alarms", response=AlarmList)
def list_alarms(request: SignedInRequest, paging: Query[Paging]) -> AlarmList:
    """The caller's open alarms. One that was acknowledged stays open until its cause is gone."""
    page, following = paging.cut(request, queries.open_alarms(request.user), by_id)
    return AlarmList(items=[AlarmOut.of(alarm) for alarm in page], next=following)


@router.post("/alarms/{int:alarm_id}/acknowledge", response=AlarmOut)
def acknowledge_alarm(request: SignedInRequest, alarm_id: int) -> AlarmOut:
    alarm = get_object_or_404(Alarm, pk=alarm_id)
    actions.acknowledge(request.user, alarm)
    alarm.refresh_from_db()
    return AlarmOut.of(alarm)
