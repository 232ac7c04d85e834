import heapq
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from syscom.accounts.models import User
from syscom.accounts.queries import present_users
from syscom.directory.models import Contact

from .models import Checklist, Step


@dataclass(frozen=True)
class CallDown:
    """A checklist as it is worked: one next call, and the rest by what they need."""

    checklist: Checklist
    next: Step | None
    follow_ups: list[Step]
    to_come: list[Step]
    finished: list[Step]

    @property
    def unfinished(self) -> list[Step]:
        return [*([self.next] if self.next else []), *self.follow_ups, *self.to_come]

    @property
    def owed(self) -> list[Step]:
        """The calls that could be made now."""
        return [step for step in self.unfinished if step.state == Step.State.OPEN]


def call_down(checklist: Checklist, steps: Sequence[Step] | None = None, *, viewer: str = "") -> CallDown:
    steps = list(checklist.steps.exclude(state=Step.State.WITHDRAWN)) if steps is None else steps
    contacts = Contact.objects.select_related("backup").in_bulk({step.contact_key for step in steps})
    for step in steps:
        step.contact = contacts.get(step.contact_key)
    first = next_call(steps, viewer)
    rest = [step for step in steps if step.state in Step.UNFINISHED and step is not first]
    return CallDown(
        checklist,
        first,
        follow_ups=[step for step in rest if step.follow_up],
        to_come=sorted(
            (step for step in rest if not step.follow_up), key=lambda step: bool(step.waiting_for)
        ),
        finished=sorted(
            (step for step in steps if step.finished_at), key=lambda step: (step.finished_at, step.position)
        ),
    )


def next_call(steps: Sequence[Step], viewer: str = "") -> Step | None:
    """The call that the viewer has taken, or else the most pressing one that nobody else has."""
    free = [step for step in _in_order(steps) if not viewer or step.holder in {"", viewer}]
    return min(free, key=lambda step: not (viewer and step.holder), default=None)


def _in_order(steps: Sequence[Step]) -> list[Step]:
    now = timezone.now()
    callable_now = (step for step in steps if step.state == Step.State.OPEN)
    return sorted(callable_now, key=lambda step: (*pressure(step, now), step.position))


def pressure(step: Step, now: datetime) -> tuple[bool, bool, bool]:
    """Sorts the more pressing call first. One that just went unanswered lets the others by."""
    resting = bool(step.retry_at and step.retry_at > now and not step.backup_to_try)
    return resting, not step.urgent, not (step.due_at and step.due_at <= now)


@dataclass(frozen=True)
class Queue:
    calls: list[Step]
    next: Step | None
    """The first that is with nobody else."""


def queue(user: User) -> Queue:
    """Every open call at the user's desks. Each checklist keeps its own order.

    Between equally pressing calls, those that lead up to a launch go first, then the longest wait.
    """
    now = timezone.now()
    lists = defaultdict(list)
    steps = Step.objects.filter(
        state=Step.State.OPEN, checklist__desk__in=user.desks, checklist__closed_at=None
    )
    steps = steps.defer("facts", "highlights", "question").prefetch_related("checklist")
    for step in steps:
        lists[step.checklist_id].append(step)
    launches = {step.checklist_id: step.position for step in steps if step.data.get("dispatch")}

    def rank(step: Step) -> tuple[object, ...]:
        return (
            *pressure(step, now),
            step.position > launches.get(step.checklist_id, -1),
            step.due_at or step.opened_at,
            step.pk,
        )

    calls = list(heapq.merge(*map(_in_order, lists.values()), key=rank))
    # A checklist whose holder has gone is anyone's.
    others = set(present_users().exclude(pk=user.pk).values_list("username", flat=True))
    free = (
        step
        for step in calls
        if step.holder == user.username or not (step.holder or step.checklist.held_by in others)
    )
    return Queue(calls, next(free, None))
