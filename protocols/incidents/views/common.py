from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from protocols.incidents.models import Incident
from protocols.incidents.scene import Scene
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import CONSOLE_ROLES, Role

in_sector = allow(*CONSOLE_ROLES, Role.TRANSPORT)


def scene_of(incident_id: int) -> Scene:
    return Scene(
        get_object_or_404(Incident.objects.select_related("library").defer("library__files"), pk=incident_id)
    )


def dialog(
    request: SignedInRequest, title: str, form: forms.BaseForm | str, submit: str, **more: Any
) -> HttpResponse:
    return render(
        request, "incidents/dialogs/form.html", {"title": title, "form": form, "submit": submit, **more}
    )
