from collections.abc import Mapping
from functools import cache, lru_cache
from urllib.parse import urlencode

from django.urls import reverse

_path_of = cache(reverse)


def address(name: str, query: Mapping[str, object]) -> str:
    """A report has a thousand links, made of the same few parts."""
    return f"{_path_of(name)}?{'&'.join(_pair(key, str(value)) for key, value in query.items())}"


@lru_cache(maxsize=2048)
def _pair(key: str, value: str) -> str:
    return urlencode({key: value})
