from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import CONSOLE_ROLES, Role
from syscom.fleet.models import Aircraft
from syscom.pages.forms import submitted
from syscom.pages.replies import dialog, saved

from . import actions
from .forms import AirframeForm, MinimumsForm
from .models import Minimums, Track
from .polling import POSITIONS, WEATHER, statuses
from .tracks import tracks

supervisors = allow(Role.SUPERVISOR)


@supervisors
def page(request: SignedInRequest) -> HttpResponse:
    return render(request, "feeds/page.html", {"positions": POSITIONS, "weather": WEATHER})


@supervisors
def status(request: SignedInRequest) -> HttpResponse:
    return render(request, "feeds/status.html", {"statuses": statuses()})


@supervisors
def airframes(request: SignedInRequest) -> HttpResponse:
    tied, now = tracks().in_bulk(), timezone.now()
    rows = [
        (aircraft, track := tied.get(aircraft.pk), track and track.is_live(now))
        for aircraft in Aircraft.objects.filter(active=True)
    ]
    return render(request, "feeds/airframes.html", {"rows": rows})


@allow(*CONSOLE_ROLES)
def airframe(request: SignedInRequest, callsign: str) -> HttpResponse:
    aircraft = get_object_or_404(Aircraft, pk=callsign)
    if request.method == "POST":
        actions.tie_airframe(request.user, aircraft, **submitted(request, AirframeForm))
        return saved(f"Saved the airframe of {aircraft}")
    track = Track.objects.filter(aircraft=aircraft).first()
    form = AirframeForm(initial={"icao": track.icao.upper() if track else ""})
    lead = "An airframe that has moved here is taken from its old call sign."
    return dialog(request, f"Which airframe is {aircraft}?", form, lead=lead)


@supervisors
def minimums(request: SignedInRequest) -> HttpResponse:
    return render(request, "feeds/minimums.html", {"minimums": Minimums.objects.first()})


@supervisors
def set_minimums(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        actions.set_minimums(request.user, **submitted(request, MinimumsForm))
        return saved("Saved the minimums")
    form = MinimumsForm(initial=model_to_dict(Minimums.objects.first() or Minimums()))
    return dialog(request, "Weather minimums", form, lead="Weather below them is flagged. The pilot decides.")
