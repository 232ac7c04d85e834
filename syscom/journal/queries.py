from django.db.models import QuerySet

from .models import Entry


def entries(*subjects: str) -> QuerySet[Entry]:
    """The log of these subjects, or of the whole center, newest first. A strike shows on what it struck."""
    found = Entry.objects.filter(strikes=None).select_related("remark", "struck_by").order_by("-id")
    return found.filter(subject__in=subjects) if subjects else found
