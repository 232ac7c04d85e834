from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Literal

from django.shortcuts import get_object_or_404

from syscom.accounts.models import User
from syscom.errors import Conflict, Invalid
from syscom.hooks import SubjectHook
from syscom.journal.changes import Change, changing

from .answers import read_answer
from .calls import announce, set_step_alarms
from .models import Step

Event = Literal["done", "skipped", "no_answer", "undone"]

# Called once the step is saved. For "undone", the instance still carries the answer that is being taken back.
on_step: SubjectHook[[Change, Step, Event]] = SubjectHook()


def mark_done(
    actor: User,
    step_id: int,
    *,
    answer: str = "",
    answered_by: str = "",
    revision: int | None = None,
    at: datetime | None = None,
) -> Step:
    """Record that the party was told. `revision` is the one whose words were on the caller's screen."""
    with _working(actor, step_id, at) as (change, step):
        answer = read_answer(step.question, answer, change.now) if step.question and answer else answer
        if step.state == Step.State.DONE and (not answer or answer == step.answer or _is_time(step)):
            return step
        _require_unfinished(step)
        if revision not in {None, step.revision}:
            raise Conflict(
                f"The facts changed while you were with {step.party}. Give them the new words first."
            )
        step.answer, step.answered_by = answer, answered_by
        _finish(change, step, Step.State.DONE)
        verb = "Stood down" if step.follow_up == Step.FollowUp.STAND_DOWN else "Told"
        said = "" if _is_time(step) else step.answer_label
        _record(change, step, "done", f"{verb} {step.party}", ", ".join(filter(None, [said, answered_by])))
    return step


def skip(actor: User, step_id: int, reason: str) -> Step:
    with _working(actor, step_id) as (change, step):
        if not reason.strip():
            raise Invalid("Say why this call is skipped.", field="reason")
        if step.state == Step.State.SKIPPED:
            return step
        _require_unfinished(step)
        step.skip_reason = reason
        _finish(change, step, Step.State.SKIPPED)
        _record(change, step, "skipped", f"Skipped {step.party}", reason)
    return step


def no_answer(actor: User, step_id: int) -> Step:
    """The call stays owed: its back-up is offered, and an alarm asks for another try."""
    with _working(actor, step_id) as (change, step):
        _require_unfinished(step)
        step.attempts += 1
        step.retry_at = change.now + step.checklist.retry_after
        step.save(update_fields=["attempts", "retry_at"])
        _record(change, step, "no_answer", f"No answer from {step.party}")
    return step


def undo(actor: User, step_id: int) -> Step:
    with _working(actor, step_id) as (change, step):
        if not step.is_finished:
            return step
        cleared = dict.fromkeys(["finished_by", "answer", "answered_by", "skip_reason"], "")
        Step.objects.filter(pk=step.pk).update(
            state=Step.State.OPEN, opened_at=change.now, finished_at=None, **cleared
        )
        _record(change, step, "undone", f"Reopened the call to {step.party}")
    step.refresh_from_db()
    return step


@contextmanager
def _working(actor: User, step_id: int, at: datetime | None = None) -> Iterator[tuple[Change, Step]]:
    with changing(actor, at=at) as change:
        step = get_object_or_404(Step.objects.select_related("checklist"), pk=step_id)
        actor.require_desk(step.checklist.desk)
        if step.checklist.closed_at:
            raise Conflict(f"{step.checklist.title} is closed.")
        yield change, step


def _is_time(step: Step) -> bool:
    return bool(step.question and step.question["kind"] == "time")


def _require_unfinished(step: Step) -> None:
    if step.state == Step.State.WITHDRAWN:
        raise Conflict(f"The call to {step.party} is no longer needed: the facts have changed.")
    if step.is_finished:
        raise Conflict(f"{step.finished_by} has already marked the call to {step.party} {step.state}.")


def _finish(change: Change, step: Step, state: Step.State) -> None:
    step.state, step.finished_at, step.finished_by, step.retry_at = state, change.now, change.actor, None
    step.save()


def _record(change: Change, step: Step, event: Event, summary: str, remark: str = "") -> None:
    checklist = step.checklist
    change.log(checklist.subject, f"step_{event}", summary, remark=remark, data={"step": step.pk})
    set_step_alarms(change, checklist, checklist.steps.filter(state__in=Step.UNFINISHED))
    announce(change, checklist)
    on_step.of(checklist.subject)(change, step, event)
