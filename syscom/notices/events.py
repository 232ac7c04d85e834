"""What can be sent, and the topics by which it is subscribed to."""

from django.db import models

from syscom.accounts.roles import Role


class Topic(models.TextChoices):
    ALERTS = "alerts", "An alert is declared or ended"
    REEVALUATIONS = "reevaluations", "A re-evaluation is due"
    INBOUND = "inbound", "An aircraft is inbound, or its ETA changes"
    POLLS = "polls", "A capacity poll"


class Event(models.TextChoices):
    """Each value is a webhook's `type`."""

    ALERT_DECLARED = "alert.declared"
    ALERT_ENDED = "alert.ended"
    REEVALUATION_DUE = "alert.reevaluation_due"
    INBOUND = "flight.inbound"
    ETA_CHANGED = "flight.eta_changed"
    NOT_COMING = "flight.not_coming"
    CAPACITY_POLL = "incident.capacity_poll"
    TEST = "test"


TOPIC_OF = {
    Event.ALERT_DECLARED: Topic.ALERTS,
    Event.ALERT_ENDED: Topic.ALERTS,
    Event.REEVALUATION_DUE: Topic.REEVALUATIONS,
    Event.INBOUND: Topic.INBOUND,
    Event.ETA_CHANGED: Topic.INBOUND,
    Event.NOT_COMING: Topic.INBOUND,
    Event.CAPACITY_POLL: Topic.POLLS,
}

# The topics that can concern each role.
TOPICS_FOR: dict[str, list[Topic]] = {
    Role.OPERATOR: list(Topic),
    Role.SUPERVISOR: list(Topic),
    Role.HOSPITAL: list(Topic),
    Role.DISPATCH: [Topic.ALERTS],
    Role.EMS_OFFICER: [Topic.ALERTS, Topic.REEVALUATIONS],
    Role.REGIONAL_ADMIN: [Topic.ALERTS],
    Role.AMBULANCE: [Topic.ALERTS],
}
