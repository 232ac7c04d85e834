from collections.abc import Iterable

from django import template
from django.forms import BoundField

register = template.Library()


@register.filter
def any_entered(fields: Iterable[BoundField]) -> bool:
    """A folded group must not hide a fact that someone has entered."""
    return any(field.initial not in {None, ""} for field in fields)
