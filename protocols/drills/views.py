from django.conf import settings
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from protocols.console.views.screen import at_console
from syscom.accounts.access import SignedInRequest
from syscom.pages.forms import Form
from syscom.pages.replies import dialog, saved

from . import actions
from .models import Drill
from .queries import debrief_of, in_training, may_skip
from .script.scenario import scenarios

DEBRIEFS_LISTED = 30
LINES_SHOWN = 2


@at_console
def index(request: SignedInRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    ended = Drill.objects.exclude(trainee="").exclude(ended_at=None).prefetch_related("duties")
    context = {
        "scenarios": scenarios(),
        "past": [(drill, debrief_of(drill)) for drill in ended.order_by("-id")[:DEBRIEFS_LISTED]],
    }
    return render(request, "drills/index.html", context)


@at_console
def phone(request: SignedInRequest) -> HttpResponse:
    drill = in_training()
    if drill is None:
        return HttpResponse()
    lines = list(drill.lines.all())
    context = {"drill": drill, "lines": lines[-LINES_SHOWN:], "may_skip": may_skip(drill)}
    return render(request, "drills/phone.html", context)


@at_console
@require_POST
def start(request: SignedInRequest, key: str) -> HttpResponse:
    if key not in scenarios():
        raise Http404
    drill = actions.start_drill(request.user, key)
    begun = drill.mission or drill.incident
    return saved(go=begun.get_absolute_url() if begun else reverse("console:page"))


@at_console
@require_POST
def skip(request: SignedInRequest, drill_id: int, position: int) -> HttpResponse:
    actions.skip_wait(request.user, _drill(drill_id), position)
    return saved()


@at_console
def end(request: SignedInRequest, drill_id: int) -> HttpResponse:
    drill = _drill(drill_id)
    if request.method != "POST":
        lead = "Its mission is closed, and any call that is still open counts as missed."
        return dialog(request, "End the drill?", Form(), lead=lead, submit="End it")
    actions.end_drill(request.user, drill)
    return saved(go=drill.get_absolute_url())


@at_console
def debrief(request: SignedInRequest, drill_id: int) -> HttpResponse:
    drill = _drill(drill_id)
    return render(request, "drills/debrief.html", {"drill": drill, "debrief": debrief_of(drill)})


def _drill(drill_id: int) -> Drill:
    return get_object_or_404(Drill.objects.exclude(trainee=""), pk=drill_id)
