"""The page keeps the file in the browser, and sends it once to preview and again to import."""

from collections.abc import Callable
from typing import Any

from django.core.cache import cache
from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from syscom import tables
from syscom.accounts.access import SignedInRequest, allow
from syscom.errors import Invalid
from syscom.reporting.sheets import Sheet, download
from syscom.tables.source import MEGABYTE

from .actions import import_file
from .plans import Importer

MOST_PROBLEMS_SHOWN = 200
PROGRESS_KEPT_SECONDS = 600


def import_page(
    importer: Importer, template: str, **context: Any
) -> Callable[[SignedInRequest], HttpResponse]:
    @allow(*importer.roles)
    def page(request: SignedInRequest) -> HttpResponse:
        if request.method == "POST":
            return _upload(request, importer)
        if "progress" in request.GET:
            rows, fraction = cache.get(_progress_key(request, importer), (0, 0))
            return JsonResponse({"rows": rows, "fraction": fraction})
        limits = {"most_bytes": tables.MOST_BYTES, "most_megabytes": tables.MOST_BYTES // MEGABYTE}
        return render(request, template, {"importer": importer, **limits, **context})

    return page


def _upload(request: SignedInRequest, importer: Importer) -> HttpResponse:
    if not (file := request.FILES.get("file")):
        raise Invalid("Choose a file.", field="file")
    step, key = request.POST.get("step"), _progress_key(request, importer)
    context: dict[str, Any] = {"imported": step == "import", "name": file.name}
    try:
        context["plan"] = import_file(
            request.user,
            importer,
            file,
            preview=step != "import",
            progress=lambda progress: cache.set(key, progress, PROGRESS_KEPT_SECONDS),
        )
    except tables.Refused as refusal:
        headings = ("Line", "Column", "Cause")
        problems = Sheet("problems", "Problems", headings, refusal.problems, most_shown=MOST_PROBLEMS_SHOWN)
        if step == "problems":
            return download(problems, "csv")
        context |= {"problems": problems, "count": len(refusal.problems)}
    finally:
        cache.delete(key)
    return JsonResponse({"html": render_to_string("office/import_result.html", context)})


def _progress_key(request: SignedInRequest, importer: Importer) -> str:
    return f"import:{importer.key}:{request.user.pk}"
