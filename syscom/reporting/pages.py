from collections.abc import Sequence
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from syscom.tables import Value

from .forms import DatesForm
from .sheets import Sheet, export, text_of

ROWS_A_PAGE = 50
LAST_PAGE = 100_000


class Figure(NamedTuple):
    """A headline number, which leads to its rows."""

    label: str
    value: Value
    url: str
    unit: str = ""
    note: str = ""

    @property
    def text(self) -> str:
        return text_of(self.value)


def show(
    request: HttpRequest, template: str, about: object, sheets: Sequence[Sheet], **context: Any
) -> HttpResponse:
    """A page of tables, or the export of one of them."""
    context |= {"about": about, "sheets": {sheet.key: sheet for sheet in sheets}}
    return export(request, sheets, str(about)) or render(request, template, context)


def correct_filters(request: HttpRequest, title: str, form: DatesForm) -> HttpResponse:
    return render(request, "reporting/filters_only.html", {"title": title, "form": form}, status=422)


class Paging(NamedTuple):
    """Nothing is counted, so a page costs the same however many follow it."""

    number: int
    everything: bool

    @classmethod
    def of(cls, request: HttpRequest) -> "Paging":
        typed = request.GET.get("page", "")
        number = int(typed) if typed.isdecimal() and len(typed) < 10 else 1
        return cls(min(max(number, 1), LAST_PAGE), bool(request.GET.get("export")))

    @property
    def rows(self) -> slice:
        """One more than a page, which shows whether there is another."""
        start = (self.number - 1) * ROWS_A_PAGE
        return slice(None) if self.everything else slice(start, start + ROWS_A_PAGE + 1)
