from datetime import datetime

import pytest

from syscom.tables import Choice, Flag, Hours, Number, Text, Time
from tests.syscom.tables.alert_log import HEADER, opened, read, refused, utc, workbook

HOSPITALS = Choice("x", {"meritus": ["389", "Mercy"], "st-marys": ["St. Mary's", "221", "Mercy"]})
LATITUDE = Number("x", low=-90, high=90)


def one_column(*cells):
    return "x\n" + "".join(f'"{cell}"\n' for cell in cells)


def values(column, *cells):
    return [value for (value,) in read(one_column(*cells), [column])]


def log(*periods):
    return HEADER + "".join(f"A,reroute,{period}\n" for period in periods)


@pytest.mark.parametrize(
    "text",
    [
        "9/27/2026 5:54:18 PM",
        "09/27/26 5:54:18\u202fp.m.",
        "27/09/2026 17:54:18",
        "27.09.2026 17.54.18",
        "2026-09-27T17:54:18",
        "2026-09-27T21:54:18.000Z",
        "2026-09-27 17:54:18-04:00",
        "2026-09-27 21:54:18+00",
        "2026/9/27 17:54:18 EDT",
        "20260927T215418Z",
        "Sunday, September 27, 2026 at 5:54:18 PM",
        "Sun, 27 Sep 2026 17:54:18 -0400",
        "27-Sep-26 17:54:18",
        "46292.746042",
    ],
)
def test_spellings_of_one_time(text):
    assert values(Time("x"), text) == [utc(2026, 9, 27, 21, 54, 18)]


@pytest.mark.parametrize(
    ("column", "cells", "expected"),
    [
        (Time("x"), ["1/5/2026 12:00 AM", "1/5/2026 12 PM"], [utc(2026, 1, 5, 5), utc(2026, 1, 5, 17)]),
        (Time("x"), ["2026-01-05 24:00", "2026-01-06", "1/6/2026 0000"], [utc(2026, 1, 6, 5)] * 3),
        (Time("x"), ["3/4/2026 10:00", "1/1/2026 10:00"], [utc(2026, 3, 4, 15), utc(2026, 1, 1, 15)]),
        (Time("x"), ["3/4/2026 10:00", "13/4/2026 10:00"], [utc(2026, 4, 3, 14), utc(2026, 4, 13, 14)]),
        (Time("x"), ["11/1/2026 1:30 EDT", "11/1/2026 1:30 EST"], [utc(2026, 11, 1, h, 30) for h in (5, 6)]),
        (LATITUDE, ["39,123", "39.123", "−76,5", "+4"], [39.123, 39.123, -76.5, 4]),
        (Number("x"), ["1,234", "1.234", "2,5"], [1.234, 1234, 2.5]),
        (Number("x"), ["1,234", "1.234", "1,000.5"], [1234, 1.234, 1000.5]),
        (Number("x", whole=True), ["1,234", "12.0", "1 000"], [1234, 12, 1000]),
        (Hours("x"), ["36:45", "0:30:00", "2,25"], [36.75, 0.5, 2.25]),
        (Text("x"), ["02134", '=""02134""', "21201.0", "155.0"], ["02134", "02134", "21201", "155.0"]),
        (Text("x"), ["+1 410 555 0100", "'+1 410", "'tis"], ["+1 410 555 0100", "+1 410", "'tis"]),
        (HOSPITALS, ["ST MARY’S", "221.0", "Meritus"], ["st-marys", "st-marys", "meritus"]),
        (Flag("x"), ["Yes", "FALSE", "1", "n"], [True, False, True, False]),
    ],
)
def test_values(column, cells, expected):
    assert values(column, *cells) == expected


@pytest.mark.parametrize(
    ("column", "cells", "cause"),
    [
        (Time("x"), ["2/30/2026 10:00"], "not on the calendar"),
        (Time("x"), ["2026-01-05 13:00 AM"], "not on the calendar or the clock"),
        (Time("x"), ["2026-01-05 10:00 PST"], "not a date and time"),
        (Time("x"), ["17:54"], "not a date and time"),
        (Time("x"), ["0026-01-05 10:00"], "Check the year"),
        (Time("x"), ["26-09-27 10:00"], "which part is the year"),
        (Time("x"), ["2026-03-08 02:30"], "the clocks went forward"),
        (Time("x"), ["2026-11-01 01:30"], "Add EDT for the first or EST"),
        (Time("x"), ["03.04.2026 10:00"], "Nothing shows whether"),
        (Time("x"), ["4/13/2026", "3/4/2026", "13/4/2026"], "Line 4: Dates are in two orders"),
        (Number("x"), ["1,234"], "could be 1234 or 1.234"),
        (Number("x"), ["1.5", "1,234", "1,5"], "two decimal marks"),
        (Number("x"), ["inf"], "not a number"),
        (Number("x"), ["9" * 400], "not a number"),
        (Number("x", whole=True), ["2.5"], "not a whole number"),
        (LATITUDE, ["91"], "from -90 up to 90"),
        (Text("x"), ["4.10555E+09"], "A spreadsheet shortened"),
        (Text("x", max_length=3), ["four"], "longer than 3"),
        (HOSPITALS, ["Mercy"], "could be meritus or st-marys"),
        (HOSPITALS, ["Meritas"], "not known"),
        (HOSPITALS, ["2.21"], "not known"),
    ],
)
def test_bad_values(column, cells, cause):
    assert cause in str(refused(one_column(*cells), [column]))


def test_a_workbooks_numbers_as_text():
    def pad(book):
        book.active["A2"].number_format = "00000"

    content = workbook([["x"], [2134], [4105550100], [221.0]], pad)
    assert read(content, [Text("x")]) == [("02134",), ("4105550100",), ("221",)]


@pytest.mark.parametrize(
    ("period", "start", "end"),
    [
        ("2026-11-01 01:50,2026-11-01 01:10,", (5, 50), (6, 10)),
        ("2026-11-01 00:30,2026-11-01 01:30,1", (4, 30), (5, 30)),
        ("2026-11-01 00:30,2026-11-01 01:30,2", (4, 30), (6, 30)),
        ("2026-11-01 01:30,2026-11-01 03:00,1.5", (6, 30), (8, 0)),
        ("2026-11-01 01:10 EST,2026-11-01 01:30,", (6, 10), (6, 30)),
    ],
)
def test_a_row_settles_the_repeated_hour(period, start, end):
    assert read(log(period))[0][2:4] == (utc(2026, 11, 1, *start), utc(2026, 11, 1, *end))


@pytest.mark.parametrize(
    "period",
    [
        "2026-11-01 00:30,2026-11-01 01:30,",
        "2026-11-01 00:30,2026-11-01 01:30,7",
        "2026-11-01 01:10,2026-11-01 01:40,0.5",
        "2026-11-01 01:30,,",
    ],
)
def test_a_repeated_hour_without_evidence_is_refused(period):
    assert "came twice" in str(refused(log(period)))


def test_a_length_shows_that_the_day_is_first():
    table = opened(log("3/4/2026 10:00,,", "1/2/2026 23:00,2/2/2026 01:00,2"))
    assert [row["start"] for row in table] == [utc(2026, 4, 3, 14), utc(2026, 2, 2, 4)]
    assert "Dates are day first, as “1/2/2026 23:00 to 2/2/2026 01:00” on line 3 shows." in table.notes


def test_an_end_shows_the_order_of_its_start():
    assert read(log("12/4/2026 23:00,13/4/2026 01:00,"))[0][2] == utc(2026, 4, 13, 3)


def test_a_day_first_file_that_a_spreadsheet_half_converted_is_refused():
    content = workbook([["x"], [datetime.fromisoformat("2026-03-04 10:00")], ["13/04/2026 10:00"]])
    assert "may have swapped day and month" in str(refused(content, [Time("x")]))
