from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from .models import User

# Longer than the interval at which a live page reports in.
PRESENT_FOR = timedelta(seconds=40)


def present_users() -> QuerySet[User]:
    return User.objects.filter(is_active=True, seen_at__gte=timezone.now() - PRESENT_FOR)


def staffed_desks() -> set[str]:
    """The desks at which someone has a live page open."""
    return {desk for user in present_users() for desk in user.desks}
