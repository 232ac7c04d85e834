from collections.abc import Mapping
from datetime import date
from functools import cached_property
from html import escape
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from syscom.pages.forms import Form

from .dates import Dates, today

EARLIEST, LATEST = date(1970, 1, 1), date(2099, 12, 31)
SHARED_FILTERS = ("from", "to", "region", "facility", "kind")


class Menu(forms.Select):
    """Django renders a template for each option, which for a list of hospitals takes longer than a search."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        labels = {str(key): str(label) for key, label in self.choices}
        options = "".join(
            f'<option value="{escape(key)}"{" selected" * (key == value)}>{escape(label)}</option>'
            for key, label in labels.items()
        )
        return format_html(
            "<select{}>{}</select>", flatatt({"name": name, **(attrs or {})}), mark_safe(options)
        )


class DatesForm(Form):
    """A report's filters, which live in its address. It opens on last month."""

    dates_required = True
    is_posted = False  # For a filter that must stay out of the address.

    def __init__(self, query: Mapping[str, Any], **defaults: str) -> None:
        opening = Dates.latest_whole(1).query if self.dates_required else {}
        super().__init__({**opening, **defaults, **dict(query.items())})
        for name in ("from", "to"):
            self.fields[name] = forms.DateField(
                required=self.dates_required,
                validators=[MinValueValidator(EARLIEST), MaxValueValidator(LATEST)],
                widget=forms.DateInput({"type": "date"}),
            )

    def clean(self) -> None:
        first, last = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if first and last and last < first:
            self.add_error("to", "The last day is before the first.")

    @property
    def dates(self) -> Dates:
        return Dates(self.cleaned_data["from"] or EARLIEST, self.cleaned_data["to"] or LATEST)

    def shortcuts(self) -> list[tuple[str, str]]:
        """Other periods with the same filters: each one's label and query string."""
        periods = {}
        if self.is_valid() and self.cleaned_data["from"] and self.cleaned_data["to"]:
            periods = {"← Earlier": self.dates.before, "Later →": self.dates.after}
        periods |= {
            "This month": Dates.calendar(today(), 1),
            "Last month": Dates.latest_whole(1),
            "Last quarter": Dates.latest_whole(3),
            "This year": Dates.calendar(today(), 12),
            "Last year": Dates.latest_whole(12),
        }
        filters = self.linked_filters()
        return [(label, urlencode(filters | dates.query)) for label, dates in periods.items()]

    def linked_filters(self) -> dict[str, Any]:
        return {name: self.data[name] for name in self.fields if name in self.data}

    @cached_property
    def kept(self) -> str:
        """The query string that carries these filters to the other reports."""
        return urlencode({name: self.data[name] for name in SHARED_FILTERS if name in self.data})
