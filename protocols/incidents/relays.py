"""The calls that the operator makes for the sector."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.conf import settings

from syscom.checklists.calls import Call
from syscom.checklists.models import Step
from syscom.clock import hhmm

from .models import Departure
from .scene import Scene

SOURCE = "Method/Mode of Transportation, 5.1"
ENDING = "All patients have been transported, and operations are ending."
CLOSED = "The incident is closed, and operations are ending."
RESUMED = "Operations have not ended after all. Expect more patients."


def relay_key(departure: Departure) -> str:
    return f"inbound:{departure.pk}:{departure.revision}"


def ending_words(scene: Scene) -> str:
    return CLOSED if scene.waiting else ENDING


def relays(scene: Scene, steps: Sequence[Step]) -> Iterator[Call]:
    for departure in scene.departures:
        if departure.withdrawn_at and (departure.acknowledged_at or departure.revision > 1):
            words = f"{departure.unit} is no longer coming to you."
            yield _to_hospital(departure, f"withdrawn:{departure.pk}", words, Step.FollowUp.STAND_DOWN)
        elif departure.awaited and not departure.acknowledged_at:
            notes = "".join(f" {each}: {each.notes}." for each in departure.awaited if each.notes)
            follow_up = Step.FollowUp.TELL_AGAIN if departure.revision > 1 else ""
            yield _to_hospital(departure, relay_key(departure), departure.notice + notes, follow_up)
    yield from _news(scene, steps)
    for departure in scene.departures:
        if departure.exception and not departure.withdrawn_at:
            yield Call(
                f"exception:{departure.pk}",
                "Director of Field Operations",
                f"{scene.incident}: {departure}, against the rules. {departure.exception}",
                contact_key="field-operations",
                summary=f"Exception: {departure}",
            )


def _to_hospital(departure: Departure, key: str, words: str, follow_up: str) -> Call:
    since = departure.withdrawn_at or departure.notified_at
    return Call(
        key,
        str(departure.facility),
        words,
        contact_key=f"facility:{departure.facility_id}",
        source=SOURCE,
        highlights=[hhmm(departure.eta), departure.load],
        due_at=since + timedelta(minutes=settings.RELAY_MINUTES),
        alarm=f"Tell {departure.facility} about {departure.unit}",
        follow_up=follow_up,
        data={"departure": departure.pk},
    )


def _news(scene: Scene, steps: Sequence[Step]) -> Iterator[Call]:
    """That operations are ending, or that they are not after all, unless that was the last thing said."""
    said = [step for step in steps if step.key.startswith("news:") and step.is_finished]
    was_ending, is_ending = len(said) % 2 == 1, bool(scene.incident.ending_at)
    standing_by = [str(poll) for poll in scene.polls if poll.facility_id not in scene.closed]
    if was_ending != is_ending:
        words = ending_words(scene) if is_ending else RESUMED
        yield Call(
            f"news:{len(said)}",
            "Hospitals that were asked",
            f"{scene.incident}: {words}\nTell {', '.join(standing_by)}.",
            channel="Direct lines",
            summary=words,
            source=SOURCE,
        )
