"""The capacity poll as a notice. The incident's nature and place were typed, so they stay out of it."""

from collections.abc import Sequence

from django.db.models import Q

from syscom.directory.models import Facility
from syscom.geo.counties import county_at
from syscom.geo.gazetteer import nearest_town
from syscom.journal.changes import Change
from syscom.notices.events import Event
from syscom.notices.models import Delivery, Notice
from syscom.notices.outbox import drop, publish

from .models import Incident
from .scene import Scene


def give_notice(change: Change, incident: Incident, asked: Sequence[Facility]) -> None:
    town = nearest_town(incident.point, county_at(incident.point))
    notice = Notice(
        event=Event.CAPACITY_POLL,
        subject=incident.subject,
        thread=f"{incident.subject}:{asked[0].key}",
        headline="Mass casualty: how many can you take?",
        text=f"Mass casualty near {town}: {incident.counts_in_words}. "
        "How many can you take? Answer on your SYSCOM page, or phone.",
        data={
            "incident": incident.pk,
            "facilities": [each.key for each in asked],
            **{triage.value: count for triage, count in incident.counts.items()},
        },
        audience=[f"facility:{each.key}" for each in asked],
        url=incident.get_absolute_url(),
    )
    publish(change, notice)


def drop_answered(change: Change, scene: Scene) -> None:
    """A hospital that has answered need not be reached, and nobody need be once it is over."""
    deliveries = Delivery.objects.filter(notice__subject=scene.incident.subject)
    if not scene.incident.ending_at:
        answered = [poll.facility_id for poll in scene.polls if poll.answered_at]
        deliveries = deliveries.filter(
            Q(subscription__user__facility__in=answered)
            | Q(subscription__contact__in=[f"facility:{key}" for key in answered])
        )
    drop(change, deliveries)
