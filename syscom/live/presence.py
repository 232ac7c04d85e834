"""Who is behind a stream. Asked again every few seconds, so that signing out or being disabled ends it."""

from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.db import connection
from django.http import HttpRequest
from django.utils import timezone

from syscom.accounts.models import User


def mark_present(user: User) -> None:
    User.objects.filter(pk=user.pk).update(seen_at=timezone.now())


def desks_of_session(session_key: str) -> frozenset[str] | None:
    request = HttpRequest()
    request.session = SessionStore(session_key)
    try:
        user = get_user(request)
        if not isinstance(user, User):
            return None
        mark_present(user)
        return user.desks
    finally:
        # A stream lives for hours, and must not keep a pooled connection.
        connection.close()
