from dataclasses import asdict
from http import HTTPStatus

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from syscom.accounts.access import public
from syscom.runtime.health import check_health
from syscom.runtime.metrics import Center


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


@public
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    """It has a token of its own, so that the monitoring system holds no key to the records."""
    if not settings.METRICS_TOKEN:
        raise Http404
    if not constant_time_compare(
        request.headers.get("Authorization", ""), f"Bearer {settings.METRICS_TOKEN}"
    ):
        detail = "Send SYSCOM_METRICS_TOKEN, as “Authorization: Bearer TOKEN”."
        return JsonResponse({"detail": detail}, status=401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse(generate_latest(Center()), content_type=CONTENT_TYPE_PLAIN_0_0_4)
