from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST

from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import CONSOLE_ROLES, Role
from syscom.pages.forms import submitted
from syscom.pages.replies import dialog, saved

from . import actions
from .forms import DoneForm, SkipForm
from .models import Step

works_checklists = allow(*CONSOLE_ROLES, Role.DISPATCH, Role.TRANSPORT)


@works_checklists
@require_POST
def done(request: SignedInRequest, step_id: int) -> HttpResponse:
    step = actions.mark_done(request.user, step_id, **submitted(request, DoneForm))
    return saved(f"Done: {step.party}", undo=reverse("checklists:undo", args=[step_id]))


@works_checklists
def skip(request: SignedInRequest, step_id: int) -> HttpResponse:
    if request.method == "POST":
        step = actions.skip(request.user, step_id, **submitted(request, SkipForm))
        return saved(f"Skipped: {step.party}", undo=reverse("checklists:undo", args=[step_id]))
    step = get_object_or_404(Step, pk=step_id)
    request.user.require_desk(step.checklist.desk)
    return dialog(request, f"Skip {step.party}", SkipForm(), submit="Skip this call")


@works_checklists
@require_POST
def no_answer(request: SignedInRequest, step_id: int) -> HttpResponse:
    actions.no_answer(request.user, step_id)
    return saved()


@works_checklists
@require_POST
def undo(request: SignedInRequest, step_id: int) -> HttpResponse:
    return saved(f"Reopened: {actions.undo(request.user, step_id).party}")
