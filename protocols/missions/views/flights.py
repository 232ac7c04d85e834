"""What an operator and a flight's own crew can both record."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST

from protocols.missions import actions
from protocols.missions.actions.flights import Leg
from protocols.missions.forms.flights import DeclineForm, EtaForm, PositionForm
from protocols.missions.models import Flight, Stage
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import CONSOLE_ROLES, Role
from syscom.clock import hhmm
from syscom.errors import Invalid
from syscom.pages.forms import submitted
from syscom.pages.replies import dialog, saved

follows_flights = allow(*CONSOLE_ROLES, Role.FLIGHT_CREW)


def flight_for(request: SignedInRequest, flight_id: int) -> Flight:
    flight = get_object_or_404(Flight.objects.select_related("mission", "aircraft"), pk=flight_id)
    request.user.require_desk(*([flight.aircraft.desk] if flight.aircraft else []))
    return flight


def _stage(name: str) -> Stage:
    if name not in Stage.values:
        raise Http404
    return Stage(name)


@follows_flights
@require_POST
def stamp(request: SignedInRequest, flight_id: int, stage: str) -> HttpResponse:
    flight = flight_for(request, flight_id)
    actions.stamp(request.user, flight, _stage(stage))
    return saved(
        f"{flight} {_stage(stage).label.lower()}", undo=reverse("missions:unstamp", args=[flight_id, stage])
    )


@follows_flights
@require_POST
def unstamp(request: SignedInRequest, flight_id: int, stage: str) -> HttpResponse:
    actions.correct_times(request.user, flight_for(request, flight_id), {_stage(stage): None})
    return saved("Taken back")


@follows_flights
@require_POST
def eta(request: SignedInRequest, flight_id: int, leg: Leg) -> HttpResponse:
    moment = submitted(request, EtaForm)["eta"]
    try:
        actions.report_eta(request.user, flight_for(request, flight_id), moment, leg)
    except Invalid as invalid:
        raise Invalid(invalid.message, field="eta") from None
    return saved(f"ETA {hhmm(moment)}")


@follows_flights
def position(request: SignedInRequest, flight_id: int) -> HttpResponse:
    flight = flight_for(request, flight_id)
    if request.method != "POST":
        return dialog(request, f"{flight} position check", PositionForm(), submit="Heard from it")
    actions.report_position(request.user, flight, **submitted(request, PositionForm))
    return saved(f"{flight} checked in")


@follows_flights
def decline(request: SignedInRequest, flight_id: int) -> HttpResponse:
    flight = flight_for(request, flight_id)
    if request.method != "POST":
        return dialog(
            request, f"{flight} declines {flight.mission}", DeclineForm(), submit="Decline the mission"
        )
    actions.decline(request.user, flight.mission.number, str(flight), **submitted(request, DeclineForm))
    return saved(f"{flight} declined")
