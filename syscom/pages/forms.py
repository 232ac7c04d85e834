from datetime import datetime
from typing import Any, TypeVar

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest
from django.utils import timezone

from syscom.clock import UnreadableTime, dated, hhmm, read_eta, read_time
from syscom.errors import Invalid

AnyForm = TypeVar("AnyForm", bound=forms.BaseForm)


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class Form(forms.Form):
    """Labels wrap their inputs, so the same form can be on a page twice without its ids clashing."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"auto_id": False, **kwargs})


class ClockField(forms.Field):
    """A time typed as `1447`, `14:47` or `2026-03-08 14:47`."""

    def to_python(self, value: Any) -> datetime | None:
        try:
            return self.read(value) if value and value.strip() else None
        except UnreadableTime as error:
            raise forms.ValidationError(str(error)) from None

    def read(self, text: str) -> datetime:
        return read_time(text, timezone.now())

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, datetime):
            return value
        return hhmm(value) if abs(timezone.now() - value).total_seconds() < 6 * 3600 else dated(value)


class EtaField(ClockField):
    """Also takes minutes from now."""

    def read(self, text: str) -> datetime:
        return read_eta(text, timezone.now())


def valid(form: AnyForm) -> AnyForm:
    """The form, or a refusal that puts each message beside its field."""
    if form.is_valid():
        return form
    errors = {name: " ".join(map(str, messages)) for name, messages in form.errors.items()}
    causes = [
        f"{form[name].label}: {cause}" if name in form.fields else cause for name, cause in errors.items()
    ]
    raise Invalid(" ".join(causes), fields={form.add_prefix(name): cause for name, cause in errors.items()})


def submitted(request: HttpRequest, form_class: type[forms.BaseForm], **kwargs: Any) -> dict[str, Any]:
    return valid(form_class(request.POST, request.FILES, **kwargs)).cleaned_data


def changed(request: HttpRequest, form_class: type[forms.BaseForm], **kwargs: Any) -> dict[str, Any]:
    """Only the fields that were sent: a `data-changes-only` form leaves out those that were not touched."""
    form = form_class(request.POST, **kwargs)
    form.fields = {
        name: field for name, field in form.fields.items() if form.add_prefix(name) in request.POST
    }
    return valid(form).cleaned_data
