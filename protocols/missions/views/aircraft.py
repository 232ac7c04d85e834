"""An aircraft's own status, and its crew's page."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from protocols.missions.forms.flights import AwayForm, OutOfServiceForm
from protocols.missions.models import Flight
from protocols.missions.queries import assignment_of
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import Role
from syscom.fleet import actions
from syscom.fleet.models import Aircraft
from syscom.pages.forms import submitted
from syscom.pages.replies import saved

from .flights import follows_flights


@allow(Role.FLIGHT_CREW)
def crew(request: SignedInRequest) -> HttpResponse:
    return render(request, "missions/crew.html")


@allow(Role.FLIGHT_CREW)
def assignment(request: SignedInRequest) -> HttpResponse:
    flight = assignment_of(request.user.unit)
    others = list(flight.mission.flights.exclude(pk=flight.pk)) if flight else []
    context = {
        "aircraft": Aircraft.objects.filter(callsign=request.user.unit).first(),
        "flight": flight,
        "others": [each for each in others if each.committed],
        "refusals": [each for each in others if each.decline_reason == Flight.DeclineReason.WEATHER],
    }
    return render(request, "missions/assignment.html", context)


@follows_flights
def status(request: SignedInRequest, callsign: str) -> HttpResponse:
    aircraft = get_object_or_404(Aircraft, pk=callsign)
    request.user.require_desk(aircraft.desk)
    away = AwayForm(initial={"where": aircraft.away_at, "airborne": aircraft.airborne})
    return render(
        request,
        "missions/aircraft_status.html",
        {"aircraft": aircraft, "out": OutOfServiceForm(), "away": away},
    )


@follows_flights
@require_POST
def out_of_service(request: SignedInRequest, callsign: str) -> HttpResponse:
    aircraft = get_object_or_404(Aircraft, pk=callsign)
    actions.take_out_of_service(request.user, aircraft, **submitted(request, OutOfServiceForm))
    return saved(f"{aircraft} is out of service")


@follows_flights
@require_POST
def in_service(request: SignedInRequest, callsign: str) -> HttpResponse:
    actions.return_to_service(request.user, get_object_or_404(Aircraft, pk=callsign))
    return saved(f"{callsign} is in service")


@follows_flights
@require_POST
def away(request: SignedInRequest, callsign: str) -> HttpResponse:
    actions.report_away(
        request.user, get_object_or_404(Aircraft, pk=callsign), **submitted(request, AwayForm)
    )
    return saved(f"{callsign} checked in")


@follows_flights
@require_POST
def at_base(request: SignedInRequest, callsign: str) -> HttpResponse:
    actions.report_at_base(request.user, get_object_or_404(Aircraft, pk=callsign))
    return saved(f"{callsign} is at its base")
