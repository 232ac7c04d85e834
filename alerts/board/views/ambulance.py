from django.http import HttpResponse
from django.shortcuts import render

from alerts.offload.models import Offload
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import Role


@allow(Role.AMBULANCE)
def page(request: SignedInRequest) -> HttpResponse:
    return render(request, "alerts/ambulance.html")


@allow(Role.AMBULANCE)
def waiting(request: SignedInRequest) -> HttpResponse:
    own = Offload.objects.filter(unit=request.user.unit).select_related("facility").order_by("arrived_at")
    context = {"offloads": own.waiting(), "owing": own.owing_a_report(), "is_crew": True}
    return render(request, "alerts/panels/waiting.html", context)
