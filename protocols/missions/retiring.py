from django.db.models import Q

from syscom.directory.models import Facility
from syscom.office.retiring import unfinished_at

from .models import Mission


@unfinished_at.register
def inbound_missions(facility: Facility) -> list[str]:
    bound_for_it = Q(destination=facility) | Q(flights__destination=facility, flights__dropped="")
    missions = Mission.objects.filter(bound_for_it, closed_at=None, cancelled_at=None)
    numbers = missions.values_list("number", flat=True).distinct().order_by("number")
    return [f"mission {number} is bound for it" for number in numbers]
