from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.db.models import Model

from syscom.accounts.models import User
from syscom.directory.models import Contact, Facility, Jurisdiction, LandingZone, Service
from syscom.fleet.models import Aircraft
from syscom.pages.forms import Form

NO_SLASH = RegexValidator("/", "This can’t hold a slash.", inverse_match=True)


class RecordForm(Form):
    """Some of a model's fields. Those in `fixed` are asked for once, since other records refer to them."""

    model: type[Model]
    names: tuple[str, ...]
    fixed: tuple[str, ...] = ()

    def __init__(self, *args: Any, record: Model) -> None:
        is_new = record._state.adding
        names = [name for name in self.names if is_new or name not in self.fixed]
        super().__init__(*args, initial=forms.model_to_dict(record, names))
        fields = {**forms.fields_for_model(self.model, names), **self.fields}
        self.fields = {name: fields[name] for name in names}


class LocatedForm(RecordForm):
    lat = forms.FloatField(label="Latitude", min_value=-90, max_value=90)
    lon = forms.FloatField(label="Longitude", min_value=-180, max_value=180, help_text="West is negative.")


class LinesField(forms.CharField):
    widget = forms.Textarea({"rows": 5})

    def clean(self, value: Any) -> list[str]:
        return [line.strip() for line in super().clean(value).splitlines() if line.strip()]

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value


class ServicesField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, label: str) -> None:
        super().__init__(label=label, choices=Service.choices, required=False)

    def to_python(self, value: Any) -> list[str]:
        """With every box cleared, the page sends one empty value."""
        return [each for each in value or () if each]


class FacilityForm(LocatedForm):
    model, fixed = Facility, ("key",)
    names = (
        *("key", "name", "short_name", "code", "kind", "state", "lat", "lon", "heliport"),
        *("other_names", "active", "services", "backup_services"),
    )
    other_names = LinesField(required=False, help_text="One a line. Imports and searches know it by these.")
    services = ServicesField("Services")
    backup_services = ServicesField("Back-up for")


class ContactForm(RecordForm):
    model, fixed = Contact, ("key",)
    names = ("key", "name", "channel", "number", "backup")


class LandingZoneForm(LocatedForm):
    model = LandingZone
    names = ("name", "lat", "lon", "notes")


class AircraftForm(LocatedForm):
    model, fixed = Aircraft, ("callsign",)
    names = ("callsign", "service", "base", "base_name", "lat", "lon", "active")
    callsign = forms.CharField(label="Call sign", max_length=40, validators=[NO_SLASH])


class JurisdictionForm(RecordForm):
    model, fixed = Jurisdiction, ("key", "fips")
    names = ("key", "fips", "name", "state", "region")


class AccountForm(RecordForm):
    model, fixed = User, ("username", "password")
    names = ("username", "password", "role", "facility", "jurisdiction", "region", "unit", "is_active")
    password = forms.CharField(
        strip=False,
        max_length=128,
        help_text="At least 12 characters.",
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )


class PasswordForm(Form):
    password = AccountForm.base_fields["password"]
