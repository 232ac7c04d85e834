from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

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
    def owed(self) -> list[Step]:
        """The calls that could be made now."""
        rest = [step for step in (*self.follow_ups, *self.to_come) if step.state == Step.State.OPEN]
        return [self.next, *rest] if self.next else []


def call_down(checklist: Checklist, steps: Sequence[Step] | None = None) -> CallDown:
    steps = list(checklist.steps.exclude(state=Step.State.WITHDRAWN)) if steps is None else steps
    contacts = Contact.objects.select_related("backup").in_bulk({step.contact_key for step in steps})
    for step in steps:
        step.contact = contacts.get(step.contact_key)
    first = next_call(steps)
    rest = [step for step in steps if step.state in Step.UNFINISHED and step is not first]
    return CallDown(
        checklist,
        first,
        follow_ups=[step for step in rest if step.follow_up],
        to_come=sorted(
            (step for step in rest if not step.follow_up), key=lambda step: bool(step.waiting_for)
        ),
        finished=sorted(
            (step for step in steps if step.finished_at), key=lambda step: (step.finished_at, step.pk)
        ),
    )


def next_call(steps: Sequence[Step]) -> Step | None:
    now = timezone.now()
    callable_now = (step for step in steps if step.state == Step.State.OPEN)
    return min(callable_now, key=lambda step: (*pressure(step, now), step.position), default=None)


def pressure(step: Step, now: datetime) -> tuple[bool, bool, bool]:
    """Sorts the more pressing call first. One that just went unanswered lets the others by."""
    resting = bool(step.retry_at and step.retry_at > now and not step.backup_to_try)
    return resting, not step.urgent, not (step.due_at and step.due_at <= now)
