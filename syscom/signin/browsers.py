"""A browser that someone has signed in on keeps a cookie that says so. It grants no access."""

from collections.abc import Mapping
from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.http import HttpResponse

from syscom.accounts.models import User

COOKIE = "known_browser"
KNOWN_FOR = timedelta(days=365)


def remember_browser(response: HttpResponse, user: User) -> None:
    value = signing.dumps(user.pk, salt=COOKIE)
    secure = settings.SESSION_COOKIE_SECURE
    response.set_cookie(COOKIE, value, KNOWN_FOR, secure=secure, httponly=True, samesite="Lax")


def last_user_id(cookies: Mapping[str, str]) -> int | None:
    try:
        return int(signing.loads(cookies.get(COOKIE, ""), salt=COOKIE, max_age=KNOWN_FOR))
    except signing.BadSignature:
        return None
