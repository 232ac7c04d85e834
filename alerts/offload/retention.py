from datetime import datetime

from syscom.journal.retention import erase, on_expiry

from .models import Offload, RerouteReport


@on_expiry.register
def erase_reports(cutoff: datetime) -> None:
    erase(Offload.objects.filter(arrived_at__lt=cutoff), "incident_number", "charge_nurse")
    erase(RerouteReport.objects.filter(submitted_at__lt=cutoff), "complaint", "concerns")
