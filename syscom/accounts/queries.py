from datetime import timedelta

from django.utils import timezone

from .models import User

# Longer than the interval at which a live page reports in.
PRESENT_FOR = timedelta(seconds=40)


def staffed_desks() -> set[str]:
    """The desks at which someone has a live page open."""
    present = User.objects.filter(is_active=True, seen_at__gte=timezone.now() - PRESENT_FOR)
    return {desk for user in present for desk in user.desks}
