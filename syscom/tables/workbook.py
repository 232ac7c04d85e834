"""XLSX files, read a row at a time."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from syscom.tables.problems import Refused, quoted, refusal
from syscom.tables.source import (
    MEGABYTE,
    MOST_LINES,
    MOST_UNPACKED_BYTES,
    TOO_MANY_LINES,
    Cell,
    ErrorValue,
    Line,
    Sheet,
)

SIGNATURE = b"PK\x03\x04"

_ZERO_PADDED = re.compile(r"0{2,}")
_HALF_SECOND = timedelta(milliseconds=500)


class Workbook:
    def __init__(self, content: bytes) -> None:
        self._stream, self._size = BytesIO(content), len(content)
        with _refusing_damage():
            # ZipFile never yields more than a part declares, so the declared sizes can be trusted.
            if sum(part.file_size for part in ZipFile(self._stream).infolist()) > MOST_UNPACKED_BYTES:
                raise refusal(
                    f"The workbook unpacks to over {MOST_UNPACKED_BYTES // MEGABYTE} MB. "
                    "Save it as CSV, or split it into smaller files."
                )
            self._book = load_workbook(self._stream, read_only=True, data_only=True, keep_links=False)

    def sheets(self) -> Iterator[Sheet]:
        for sheet in self._book.worksheets:
            if sheet.sheet_state == "visible":
                yield Sheet(_lines(sheet), f"Read from the sheet {quoted(sheet.title)}.", sheet.title)

    def fraction_read(self) -> float:
        return self._stream.tell() / self._size


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except Refused:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib or the XML parser raises
        raise refusal("This file is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.") from error


def _lines(sheet: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # Some programs state too small a size, which would cut rows off.
    with _refusing_damage():
        for number, row in enumerate(sheet.iter_rows(), start=1):
            if number > MOST_LINES:
                raise refusal(TOO_MANY_LINES)
            cells = [_value(cell) for cell in row]
            if cells.count("") < len(cells):
                yield Line(number, cells)


def _value(cell: Any) -> Cell:
    value: Cell | None = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        if cell.data_type == "e":
            return ErrorValue(value)
        text = unescape(value) if "_x" in value else value
        return text.replace("\r\n", "\n").replace("\r", "\n").strip()
    if isinstance(value, datetime):
        # Stored as a fraction of a day, 18:00:00 can come back as 17:59:59.997.
        return (value + _HALF_SECOND).replace(microsecond=0)
    if type(value) is int and _ZERO_PADDED.fullmatch(cell.number_format):
        return f"{value:0{len(cell.number_format)}d}"
    return value
