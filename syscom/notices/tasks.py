from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from syscom.journal.changes import changing
from syscom.solo import solo

from .courier import deliver_due
from .models import Delivery, Notice, Subscription
from .outbox import drop

KEPT_FOR = timedelta(days=30)


@shared_task
@solo
def deliver() -> None:
    deliver_due()


@shared_task
def discard_old_notices() -> None:
    with changing(None) as change:
        old = Notice.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
        drop(change, Delivery.objects.filter(notice__in=old))
    old.delete()
    Subscription.objects.filter(ended_at__isnull=False, deliveries=None).delete()
