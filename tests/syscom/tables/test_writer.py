import csv
from datetime import UTC, datetime
from io import BytesIO, StringIO

import pytest
from django.http import HttpResponse
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from syscom.tables import Flag, Number, Refused, Text, Time, write_table
from tests.syscom.tables.alert_log import read, utc

FORMULAS = ["=1+1", "+1 410 555 0100", "-2+3", "@SUM(A1)", "\t=1+1", '="a"']
COLUMNS = [Text("note", verbatim=True), Number("number"), Time("time", blank=True), Flag("flag")]

texts = st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0\r\ufeff")).map(str.strip)
numbers = st.integers(-(10**9), 10**9).map(lambda number: number / 1000)
times = st.integers(10**9, 3 * 10**9).map(lambda seconds: datetime.fromtimestamp(seconds, UTC))
rows = st.tuples(texts.filter(bool), numbers, st.none() | times, st.booleans())


def written(headings, rows, format):
    response = HttpResponse()
    write_table(response, headings, rows, format)
    return response.content


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@settings(max_examples=30)
@given(rows=st.lists(rows, max_size=10))
@example(rows=[("A", 1.234, utc(2026, 11, 1, hour, 30), True) for hour in (5, 6)])
@example(
    rows=[(text, -1, None, False) for text in ["=1+1", "'=1", '="a"', "#N/A", "_x0041_", 'a\x07,"\n;b', "-"]]
)
def test_what_is_written_reads_back(format, rows):
    assert read(written([column.name for column in COLUMNS], rows, format), COLUMNS) == rows


def test_formulas_stay_text_in_csv():
    content = written(["=heading"], [[text] for text in FORMULAS] + [[-5]], "csv").decode("utf-8-sig")
    cells = [cell for (cell,) in csv.reader(StringIO(content))]
    assert cells == ["'=heading", *(f"'{text}" for text in FORMULAS), "-5"]


def test_formulas_stay_text_in_a_workbook():
    sheet = load_workbook(BytesIO(written(["=heading"], [[text] for text in FORMULAS], "xlsx"))).active
    cells = [(cell.value, cell.data_type, cell.quotePrefix) for cell in sheet["A"]]
    assert cells == [(text, "s", True) for text in ["=heading", *FORMULAS]]


def test_times_are_local_and_to_the_second():
    rows = [[utc(2026, 9, 27, 21, 54, 18, 999)]]
    assert written(["at"], rows, "csv") == "\ufeffat\r\n2026-09-27T17:54:18-04:00\r\n".encode()
    cell = load_workbook(BytesIO(written(["at"], rows, "xlsx"))).active["A2"]
    assert cell.value == datetime.fromisoformat("2026-09-27 17:54:18")


def test_text_too_long_for_a_cell_is_not_cut_short():
    with pytest.raises(Refused, match="Export as CSV"):
        written(["note"], [["x" * 32_768]], "xlsx")
