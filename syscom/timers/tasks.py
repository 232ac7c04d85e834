from celery import shared_task

from .models import Heartbeat
from .sweep import keep_watch


@shared_task
def sweep() -> None:
    keep_watch(Heartbeat.Sweeper.CELERY)
