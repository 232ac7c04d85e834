"""Lists are whole unless the caller asks for a page.

A page starts after a key rather than at a count, so an item that closes between two requests can't push
another out of both.
"""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from django.db.models import Model
from django.http import HttpRequest
from pydantic import BaseModel, Field

Item = TypeVar("Item")


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None = Field(description="The address of the next page, or null if there is no more.")


class Paging(BaseModel):
    limit: int | None = Field(None, ge=1, description="The most items to return. Left out, all of them.")
    after: str | None = Field(None, description="Where the page starts, as given in `next`.")

    def cut(
        self, request: HttpRequest, rows: Iterable[Item], key: Callable[[Item], str]
    ) -> tuple[list[Item], str | None]:
        """The rows that were asked for, and the address of those that follow. Each `key` is unique."""
        if self.limit is None and self.after is None:
            return list(rows), None
        rest = sorted((row for row in rows if key(row) > (self.after or "")), key=key)
        if self.limit is None or len(rest) <= self.limit:
            return rest, None
        query = request.GET.copy()
        query["after"] = key(rest[self.limit - 1])
        return rest[: self.limit], request.build_absolute_uri(f"{request.path}?{query.urlencode()}")


def by_id(row: Model) -> str:
    return f"{row.pk:019}"
