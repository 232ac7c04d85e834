"""The console's frame, and the panels beside the mission."""

from functools import cache

from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from protocols.console.forms import NoteForm
from protocols.console.queries import fleet_rows, mission_cards
from protocols.missions.forms.intake import IntakeForm
from protocols.missions.planning import open_missions
from protocols.missions.queries import get_mission
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import CONSOLE_ROLES
from syscom.directory.models import Facility
from syscom.journal import actions as journal
from syscom.journal.queries import entries
from syscom.pages.forms import submitted
from syscom.pages.replies import saved

at_console = allow(*CONSOLE_ROLES)
LOG_LINES = 40


@at_console
def page(request: SignedInRequest, number: str = "") -> HttpResponse:
    selected = get_mission(number) if number else open_missions().order_by("id").first()
    context = {
        "number": selected.number if selected else "",
        "facilities": Facility.objects.filter(active=True),
        "intake": _blank_intake(),
    }
    return render(request, "console/page.html", context)


@cache
def _blank_intake() -> str:
    """It ships with the page, so that N opens it without waiting for the server."""
    return render_to_string("console/intake.html", {"form": IntakeForm()})


@at_console
def missions(request: SignedInRequest) -> HttpResponse:
    return render(request, "console/missions.html", {"cards": mission_cards()})


@at_console
def fleet(request: SignedInRequest) -> HttpResponse:
    rows = fleet_rows()
    return render(
        request, "console/fleet.html", {"rows": rows, "ready": sum(row.status.tone == "ok" for row in rows)}
    )


@at_console
def log(request: SignedInRequest, number: str = "") -> HttpResponse:
    lines = entries(f"mission:{number}") if number else entries()
    lines = lines.exclude(kind="identity_read")[:LOG_LINES]
    return render(request, "console/log.html", {"entries": lines, "number": number})


@at_console
@require_POST
def note(request: SignedInRequest) -> HttpResponse:
    data = submitted(request, NoteForm)
    entry = journal.add_note(
        request.user,
        get_mission(data["mission"]).subject if data["mission"] else journal.CENTER,
        data["text"],
    )
    return saved("Logged", undo=reverse("console:strike", args=[entry.pk]))


@at_console
@require_POST
def strike(request: SignedInRequest, entry_id: int) -> HttpResponse:
    journal.strike(request.user, entry_id)
    return saved("Struck out")


@at_console
def help_(request: SignedInRequest) -> HttpResponse:
    return render(request, "console/help.html")
