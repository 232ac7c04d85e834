"""Text files: their encoding, and their lines split at each likely separator."""

import codecs
import csv
import re
from collections.abc import Iterator
from io import BytesIO, TextIOWrapper

from syscom.tables.problems import TooLarge, quoted, refusal
from syscom.tables.source import MOST_COLUMNS, MOST_LINES, TOO_MANY_LINES, Line, Sheet
from syscom.tables.spelling import unguard

_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_LEGACY = "Windows-1252"
_UTF8_QUOTE_OR_ACCENT = re.compile(rb"\xe2\x80[\x90-\xa6]|\xc3[\xa0-\xbf]")
_LONGEST_LINE = 1_000_000


class TextFile:
    def __init__(self, content: bytes) -> None:
        self._encoding = _encoding(content)
        self._content = _as_utf8(content, self._encoding)
        self._position = 0
        if self._content.count(b"\n") + (not self._content.endswith(b"\n")) > MOST_LINES:
            raise TooLarge(TOO_MANY_LINES)
        if (zero := self._content.find(b"\0")) >= 0:
            line = self._content.count(b"\n", 0, zero) + 1
            raise refusal("This is not text. Only CSV and XLSX files can be read.", line)

    def sheets(self) -> Iterator[Sheet]:
        for separator, name in _SEPARATORS.items():
            note = f"Read as {self._encoding} text, with {name} between columns.{self._doubt()}"
            yield Sheet(self._lines(separator), note)

    def fraction_read(self) -> float:
        return self._position / len(self._content)

    def _doubt(self) -> str:
        """Nothing in a file marks a legacy encoding, so show a word that the choice changes."""
        if self._encoding == _LEGACY and (accent := re.search(rb"[\x80-\xff]", self._content)):
            around = self._content[max(accent.start() - 20, 0) : accent.end() + 20].decode(errors="ignore")
            word = next(word for word in re.split(r'[ ,;|\t\n"]', around) if not word.isascii())
            return f" Check that {quoted(word)} looks right."
        return ""

    def _lines(self, separator: str) -> Iterator[Line]:
        # Strict, or a quote that is never closed would swallow the following rows in silence.
        records = csv.reader(self._text(), delimiter=separator, skipinitialspace=True, strict=True)
        while True:
            number = records.line_num + 1
            try:
                record = next(records)
            except StopIteration:
                return
            except csv.Error:
                yield Line(number, [], "A quotation mark is unmatched, or a value is far too long.")
                continue
            if any(cells := [cell.strip() for cell in record[:MOST_COLUMNS]]):
                yield Line(number, [unguard(cell) if cell[:1] in "'=" else cell for cell in cells])

    def _text(self) -> Iterator[str]:
        stream = BytesIO(self._content)
        text = TextIOWrapper(stream, encoding="utf-8", newline="\n")
        for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE), ""), start=1):
            if len(line) == _LONGEST_LINE:
                raise refusal("This line is far too long to be a row of a table.", number)
            self._position = stream.tell()
            # Files that were joined end to end each bring their byte-order mark.
            yield line.lstrip("\ufeff")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:400]
    for offset, encoding in enumerate(("UTF-16BE", "UTF-16LE")):
        if head[offset::2].count(0) > len(head) / 4 and 0 not in head[1 - offset :: 2]:
            return encoding
    try:
        content.decode()
    except UnicodeDecodeError:
        # A UTF-8 file with one stray byte is damaged, and must not be taken for a legacy one.
        if not _UTF8_QUOTE_OR_ACCENT.search(content):
            return _LEGACY
    return "UTF-8"


def _as_utf8(content: bytes, encoding: str) -> bytes:
    try:
        content = content.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, errors="replace").count("\n") + 1
        cause = f"A character here is not {encoding} text. Save the file as XLSX or as CSV in UTF-8."
        raise refusal(cause, line) from None
    content = content.removesuffix(b"\x1a")  # the end-of-file mark of DOS
    return content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
