"""The dialogs and buttons of a waiting ambulance, wherever it is listed."""

from django import forms
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST

from alerts.status.places import hospital_choices
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import Role
from syscom.clock import dated, duration, hhmm
from syscom.pages.forms import submitted, valid
from syscom.pages.replies import dialog, saved

from . import actions
from .forms import AnswerForm, ArrivalForm, PlacementForm, ReportForm
from .models import Offload

sees_offloads = allow(*actions.OFFLOAD_ROLES)


@sees_offloads
def arrive(request: SignedInRequest) -> HttpResponse:
    user = request.user
    form = ArrivalForm(request.POST if request.method == "POST" else None, initial=request.GET.dict())
    if user.role == Role.AMBULANCE:
        del form.fields["unit"], form.fields["jurisdiction"]
    if request.method == "POST":
        offload = actions.arrive(user, **valid(form).cleaned_data)
        return saved(f"The clock is running for {offload}")
    if "facility" in request.GET:
        form.fields["facility"].widget = forms.HiddenInput()
    else:
        form.fields["facility"].widget.choices = hospital_choices(user.jurisdiction)
    return dialog(request, "Arrival at triage", form, submit="Start the clock")


@sees_offloads
@require_POST
def answer(request: SignedInRequest, offload_id: int) -> HttpResponse:
    offload = actions.record_answer(request.user, offload_id, **submitted(request, AnswerForm))
    if offload.officer_called_at:
        return saved("Logged. Call the EMS officer, and stay with the patient")
    return saved(f"A bed is expected by {hhmm(offload.officer_due_at)}")


@sees_offloads
def place(request: SignedInRequest, offload_id: int) -> HttpResponse:
    if request.method == "POST":
        offload = actions.place(request.user, offload_id, **submitted(request, PlacementForm))
        undo = reverse("alerts:resume_offload", args=[offload_id])
        return saved(f"{offload.unit}: placed after {duration(offload.held_for)}", undo=undo)
    offload = get_object_or_404(Offload, pk=offload_id)
    request.user.require_desk(*offload.desks)
    title, template = f"Correct {offload}", "alerts/dialogs/correct_offload.html"
    return dialog(
        request, title, PlacementForm(), template=template, submit="Patient placed", offload=offload
    )


@sees_offloads
@require_POST
def resume(request: SignedInRequest, offload_id: int) -> HttpResponse:
    return saved(f"{actions.resume(request.user, offload_id).unit} is still waiting")


@sees_offloads
@require_POST
def error(request: SignedInRequest, offload_id: int) -> HttpResponse:
    return saved(f"Removed: {actions.mark_error(request.user, offload_id)}")


@allow(*actions.REPORTING_ROLES)
def report(request: SignedInRequest, offload_id: int) -> HttpResponse:
    if request.method == "POST":
        actions.submit_report(request.user, offload_id, **submitted(request, ReportForm))
        return saved("The report is with the EMS officer")
    offload = get_object_or_404(Offload, pk=offload_id)
    request.user.require_desk(*offload.report_desks)
    placed = f"placed at {hhmm(offload.placed_at)}" if offload.placed_at else "not yet placed"
    times = f"At triage {dated(offload.arrived_at)}, {placed}"
    return dialog(
        request,
        f"Re-Route report of {offload.unit}",
        ReportForm(initial=model_to_dict(offload, ["incident_number", "charge_nurse"])),
        lead=f"{offload.facility.name}, {duration(offload.held_for)}. {times}.",
        submit="Send to the EMS officer",
    )
