from datetime import datetime

from django.db.models.functions import Coalesce

from syscom.journal.retention import erase, on_expiry

from .models import Alert, Decision, Justification


@on_expiry.register
def erase_reasons(cutoff: datetime) -> None:
    over = Alert.objects.exclude(state__in=Alert.STANDING).alias(last=Coalesce("ended_at", "started_at"))
    erase(over.filter(last__lt=cutoff), "reason")
    erase(Decision.objects.filter(decided_at__lt=cutoff), "reason")
    written = Justification.objects.alias(last=Coalesce("reviewed_at", "submitted_at", "due_at"))
    erase(written.filter(last__lt=cutoff), "text", "review")
