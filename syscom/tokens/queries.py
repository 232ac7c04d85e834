from django.db.models import QuerySet

from syscom.accounts.models import Token


def live_tokens() -> QuerySet[Token]:
    return Token.objects.filter(revoked_at=None).select_related("user").order_by("user__username", "id")
