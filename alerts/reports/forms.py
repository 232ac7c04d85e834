from django import forms

from alerts.policy.kinds import POLICY
from syscom.accounts.roles import CONSOLE_ROLES, Role
from syscom.directory.models import Facility, Jurisdiction, Region
from syscom.pages.forms import Form
from syscom.reporting.forms import DatesForm, Menu

from .scope import Scope

READERS = (*CONSOLE_ROLES, Role.REGIONAL_ADMIN)
REVIEWERS = (Role.SUPERVISOR, Role.REGIONAL_ADMIN)


class ScopeForm(DatesForm):
    region = forms.ModelChoiceField(Region.objects.all(), required=False, empty_label="Statewide")
    facility = forms.ModelChoiceField(
        Facility.objects.all(), required=False, label="Hospital", empty_label="Every hospital", widget=Menu
    )
    kind = forms.ChoiceField(
        choices=[("", "Every kind"), *((kind.key, kind.label) for kind in POLICY.kinds)], required=False
    )

    @property
    def scope(self) -> Scope:
        region, facility, kind = (self.cleaned_data[name] for name in ("region", "facility", "kind"))
        return Scope(self.dates, region.key if region else "", facility, kind)


class LogForm(ScopeForm):
    """With the narrower filters that a figure's link can set."""

    jurisdiction = forms.ModelChoiceField(Jurisdiction.objects.all(), required=False)
    neighbor = forms.ModelChoiceField(Facility.objects.all(), required=False)
    hour_of_week = forms.IntegerField(required=False, min_value=0, max_value=7 * 24 - 1)


class OffloadForm(ScopeForm):
    over = forms.IntegerField(label="Waited over, minutes", required=False, min_value=0, max_value=24 * 60)


class FlagForm(Form):
    problem = forms.CharField(label="What went wrong", max_length=2000, widget=forms.Textarea({"rows": 3}))


class FindingForm(Form):
    text = forms.CharField(
        label="Add a finding",
        help_text="It is printed in the council’s report, so name no patient.",
        max_length=10_000,
        widget=forms.Textarea({"rows": 3}),
    )
