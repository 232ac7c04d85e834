"""A small import, declared as a caller would, and ways to make files for it."""

from datetime import UTC, datetime
from io import BytesIO

import pytest
from openpyxl import Workbook

from syscom.tables import Choice, Hours, Period, Refused, Text, Time, read_table

COLUMNS = [
    Text("hospital", aliases=["hospital name"]),
    Choice("kind", {"reroute": [], "mini_disaster": ["Code Black"]}, aliases=["alert type"]),
    Time("start"),
    Time("end", blank=True),
    Hours("hours", required=False),
]
PERIOD = Period("start", "end", "hours")
HEADER = "hospital,kind,start,end,hours\n"


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def opened(content, columns=COLUMNS, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(BytesIO(content), columns, period=PERIOD if columns is COLUMNS else None, **options)


def read(content, columns=COLUMNS):
    return [tuple(row.values.values()) for row in opened(content, columns)]


def refused(content, columns=COLUMNS):
    with pytest.raises(Refused) as caught:
        read(content, columns)
    return caught.value


def workbook(rows, adjust=lambda book: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    adjust(book)
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()
