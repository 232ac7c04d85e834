from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from .models import Attempt
from .throttle import WINDOW


@shared_task
def discard_old_logins() -> None:
    SessionStore.clear_expired()
    Attempt.objects.filter(at__lt=timezone.now() - WINDOW).delete()
