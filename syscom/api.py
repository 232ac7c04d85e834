"""The API's root: its routers, and the one shape of its errors."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.parser import Parser

from syscom.accounts.access import Bearer
from syscom.errors import Invalid, Refused
from syscom.pages.replies import refused

LONGEST_TEXT = 10_000


def _texts(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for each in chain(data, data.values()) if isinstance(data, dict) else data:
            yield from _texts(each)


class StrictParser(Parser):
    """Refuses JSON that is well formed but that PostgreSQL can't store."""

    def parse_body(self, request: HttpRequest) -> Any:
        data = json.loads(request.body)
        try:
            text = json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
        except ValueError:
            raise Invalid("The body holds NaN, an infinite number or half of a surrogate pair.") from None
        if b"\\u0000" in text.replace(b"\\\\", b""):
            raise Invalid("The body holds a NUL character.")
        if any(len(each) > LONGEST_TEXT for each in _texts(data)):
            raise Invalid(f"A field of the body is over {LONGEST_TEXT:,} characters.")
        return data


# An operation that names no roles inherits a Bearer that admits none.
api = NinjaAPI(
    title="SYSCOM", version="1", urls_namespace="api", auth=Bearer(), parser=StrictParser(), docs_url=None
)

api.add_router("", "protocols.missions.api.router")
api.add_router("", "syscom.timers.api.router")
api.add_router("", "alerts.status.api.router")
api.add_router("", "alerts.offload.api.router")
api.add_router("", "alerts.board.api.router")
api.add_router("", "alerts.board.have.router")
api.add_router("", "protocols.incidents.api.router")
api.add_router("", "alerts.reports.api.router")
api.add_router("", "syscom.office.api.router")


@api.exception_handler(Refused)
def on_refusal(request: HttpRequest, refusal: Any) -> HttpResponse:
    return refused(request, refusal)


@api.exception_handler(AuthenticationError)
def on_no_token(request: HttpRequest, error: Any) -> HttpResponse:
    detail = "Send a valid token, as “Authorization: Bearer TOKEN”."
    return JsonResponse({"detail": detail}, status=401, headers={"WWW-Authenticate": "Bearer"})


@api.exception_handler(Http404)
def on_missing(request: HttpRequest, error: Any) -> HttpResponse:
    return JsonResponse({"detail": str(error) or "Not found."}, status=404)


@api.exception_handler(ValidationError)
def on_invalid(request: HttpRequest, error: Any) -> HttpResponse:
    # A location starts with where it was sent and, for a body, the name of the view's argument.
    fields = {
        ".".join(map(str, each["loc"][2 if each["loc"][0] == "body" else 1 :])) or "body": each["msg"]
        for each in error.errors
    }
    detail = " ".join(f"{name}: {cause}." for name, cause in fields.items())
    return refused(request, Invalid(detail, fields=fields))


@api.exception_handler(HttpError)
def on_unreadable(request: HttpRequest, error: Any) -> HttpResponse:
    cause = error.__cause__
    if isinstance(cause, Refused):
        return refused(request, cause)
    if isinstance(cause, ValueError | RecursionError):
        return refused(request, Invalid(f"The body is not JSON: {cause}."))
    if cause:
        raise cause
    return JsonResponse({"detail": str(error)}, status=error.status_code)
