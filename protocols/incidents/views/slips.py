"""The tracking slips, on paper and as a table."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header

from protocols.incidents import account
from protocols.incidents.allocation.terms import Triage
from protocols.incidents.models import Patient
from syscom.accounts.access import SignedInRequest
from syscom.tables import MEDIA_TYPES, Format, Value, write_table

from .common import in_sector, scene_of

HEADINGS = [
    "Tag",
    "Class",
    "Child",
    "Needs",
    "Entered",
    "Status",
    "Unit",
    "Hospital",
    "Left",
    "ETA",
    "Arrived",
]


@in_sector
def printable(request: SignedInRequest, incident_id: int) -> HttpResponse:
    scene = scene_of(incident_id)
    context = {
        "scene": scene,
        "incident": scene.incident,
        "classes": list(Triage),
        "account": account.account(scene),
        "total": account.Line("Total", scene.patients),
    }
    return render(request, "incidents/slips.html", context)


@in_sector
def export(request: SignedInRequest, incident_id: int, format: Format) -> HttpResponse:
    if format not in MEDIA_TYPES:
        raise Http404("Slips export as csv or xlsx.")
    response = HttpResponse(content_type=MEDIA_TYPES[format])
    name = f"incident-{incident_id}-slips.{format}"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    write_table(response, HEADINGS, map(_row, scene_of(incident_id).tags), format)
    return response


def _row(patient: Patient) -> list[Value]:
    trip = patient.departure
    status = "Arrived" if patient.arrived_at else "En route" if trip else patient.whereabouts
    return [
        *(patient.tag, patient.get_triage_display(), patient.child, "; ".join(patient.needs)),
        *(patient.entered_at, status),
        *((str(trip.unit), trip.facility.name, trip.left_at, trip.eta) if trip else (None,) * 4),
        patient.arrived_at,
    ]
