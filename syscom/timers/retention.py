from datetime import datetime

from syscom.journal.retention import erase, on_expiry

from .models import Timer


@on_expiry.register
def erase_details(cutoff: datetime) -> None:
    erase(Timer.objects.filter(ended_at__lt=cutoff), "detail", "label")
