from copy import copy
from functools import lru_cache
from typing import Any

from django import template
from django.http import QueryDict
from django.urls import ResolverMatch, resolve, reverse
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from syscom.accounts.access import may_open

register = template.Library()


@register.simple_tag(takes_context=True)
def panel(
    context: template.Context,
    name: str,
    *args: Any,
    topics: str,
    query: str = "",
    id: str = "",
    summary: bool = False,
) -> str:
    """Another route's fragment, which the page fetches again whenever one of `topics` is announced."""
    path, match = _route(name, *map(str, args))
    request = copy(context["request"])
    if not may_open(request.user, match.func):
        return ""
    request.GET = QueryDict(query)
    return format_html(
        '<div{}{} data-panel="{}" data-topics="{}">{}</div>',
        format_html(' id="{}"', id) if id else "",
        " data-summary" if summary else "",
        f"{path}?{query}" if query else path,
        topics,
        mark_safe(match.func(request, *match.args, **match.kwargs).content.decode()),
    )


@lru_cache(maxsize=512)
def _route(name: str, *args: str) -> tuple[str, ResolverMatch]:
    path = reverse(name, args=args)
    return path, resolve(path)
