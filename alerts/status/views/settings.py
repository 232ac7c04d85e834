"""The supervisor's page: each region's kinds, and each jurisdiction's call-down list."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from alerts.policy.kinds import POLICY
from syscom.accounts.access import SignedInRequest, allow
from syscom.accounts.roles import Role
from syscom.directory.models import Contact, Jurisdiction, Region
from syscom.pages.forms import submitted
from syscom.pages.replies import dialog, saved

from .. import actions
from ..forms import CallListForm, KindsForm
from ..models import CallList
from ..queries import kinds_in_use

supervisors = allow(Role.SUPERVISOR)


@supervisors
def page(request: SignedInRequest) -> HttpResponse:
    return render(request, "alerts/settings.html")


@supervisors
def panel(request: SignedInRequest) -> HttpResponse:
    contacts = Contact.objects.in_bulk()
    context = {
        "kinds": POLICY.kinds,
        "regions": [(region, kinds_in_use(region.key)) for region in Region.objects.all()],
        "lists": [
            (each, _names(each, contacts)) for each in Jurisdiction.objects.select_related("call_list")
        ],
    }
    return render(request, "alerts/panels/settings.html", context)


@supervisors
@require_POST
def kinds(request: SignedInRequest, key: str) -> HttpResponse:
    region = get_object_or_404(Region, pk=key)
    actions.choose_kinds(request.user, region, **submitted(request, KindsForm))
    return saved(f"Saved the kinds of {region}")


@supervisors
def call_list(request: SignedInRequest, key: str) -> HttpResponse:
    jurisdiction = get_object_or_404(Jurisdiction, pk=key)
    if request.method == "POST":
        actions.set_call_list(request.user, jurisdiction, submitted(request, CallListForm))
        return saved(f"Saved the list of {jurisdiction}")
    groups = _names(jurisdiction, Contact.objects.in_bulk())
    form = CallListForm(initial={group: "\n".join(names) for group, names in groups.items()})
    lead = "One party on each line, in calling order. A new name is added to the directory."
    return dialog(request, f"Whom {jurisdiction} tells", form, lead=lead)


def _names(jurisdiction: Jurisdiction, contacts: dict[str, Contact]) -> dict[str, list[str]]:
    listed = getattr(jurisdiction, "call_list", CallList())
    return {
        group: [contacts[key].name for key in getattr(listed, group) if key in contacts]
        for group in CallList.GROUPS
    }
