from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from syscom.errors import Invalid, Refused

from .replies import refused


class RefusalMiddleware:
    """Turns a refusal into its answer, and keeps every answer out of caches."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if "%00" in request.get_full_path():
            response = refused(request, Invalid("The address holds a NUL character."))
        else:
            response = self.get_response(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return refused(request, exception) if isinstance(exception, Refused) else None
