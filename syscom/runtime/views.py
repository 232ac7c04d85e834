from dataclasses import asdict
from http import HTTPStatus

from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from syscom.accounts.access import public
from syscom.runtime.health import check_health


@public
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    health = check_health()
    if health.problem is None:
        return JsonResponse(asdict(health))
    response = JsonResponse(
        {"detail": health.problem, **asdict(health)}, status=HTTPStatus.SERVICE_UNAVAILABLE
    )
    # This is the view's answer, not its failure. Django would log an error each time a monitor asked.
    response._has_been_logged = True  # type: ignore[attr-defined]
    return response
