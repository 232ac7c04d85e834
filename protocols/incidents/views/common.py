from django.shortcuts import get_object_or_404

from protocols.incidents.models import Incident
from protocols.incidents.scene import Scene
from syscom.accounts.access import allow
from syscom.accounts.roles import CONSOLE_ROLES, Role

in_sector = allow(*CONSOLE_ROLES, Role.TRANSPORT)


def scene_of(incident_id: int) -> Scene:
    return Scene(
        get_object_or_404(Incident.objects.select_related("library").defer("library__files"), pk=incident_id)
    )
