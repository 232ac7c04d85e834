from itertools import groupby

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from syscom.accounts.access import public
from syscom.accounts.models import User
from syscom.directory.models import Jurisdiction

from ..queries import Row, board


@public
def page(request: HttpRequest) -> HttpResponse:
    context = {"wall": "wall" in request.GET, "jurisdictions": Jurisdiction.objects.all()}
    return render(request, "alerts/board.html", context)


@public
def panel(request: HttpRequest) -> HttpResponse:
    status, search = board(), request.GET.get("q", "")[:100]
    rows = status.on_alert if "on_alert" in request.GET else status.rows
    found = sorted((row for row in rows if not search or row.matches(search)), key=_heading)
    context = {
        "board": status,
        "regions": [(heading, list(rows)) for (_, heading), rows in groupby(found, _heading)],
        "linked": isinstance(request.user, User) and request.user.at_console,
    }
    return render(request, "alerts/panels/board.html", context)


@public
def on_alert(request: HttpRequest) -> HttpResponse:
    return render(request, "alerts/panels/on_alert.html", {"board": board()})


def _heading(row: Row) -> tuple[bool, str]:
    return (False, f"Region {row.region}") if row.region else (True, "Outside Maryland")
