import csv
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from syscom.geo.locate import Ambiguous, LocationError, Unreadable, locate
from syscom.geo.points import Point, meters

SAMPLE = Path(__file__).parents[4] / "shared/samples/coordinates.csv"

# 38 54 36 N, 76 12 18 W, which is 38 54.6 N, 76 12.3 W.
SCENE = Point(38.91, -76.205)


@pytest.mark.parametrize(
    "text",
    [
        "38.91,-76.205",
        "38.9100-76.2050",
        "38.91 / -76.205",
        "38.91\t-76.205\r\n",
        "\u200e38.91,\u00a0\u221276.205",
        "３８.９１， －７６.２０５",
        "38,91 -76,205",
        "38,9100; -76,2050",
        '"38.91","-76.205"',
        '"38.91, -76.205"',
        '{"lng": -76.205, "lat": 38.91}',
        "POINT(-76.205 38.91)",
        "-76.2050,38.9100,12",
        "X: -76.205 Y: 38.91",
        "Lat/Long: 38.91, -76.205",
        "Lat. 38.91 N, Long. -76.205 W",
        "38.91 by minus 76.205",
        "N38.91W76.205",
        "W76.205 N38.91",
        "38.91 N 76.205",
        "N38°54.60′ W076°12.30′",
        "38 54.6, -76 12.3",
        "38*54.6 76*12.3",
        "38N54.6 76W12.3",
        "38°54'.6N 76°12'.3W",
        "38°54,6'N 76°12,3'W",
        "north 38 54 point 6 west 76 12 point 3",
        "38 degrees, 54.6 minutes north, 76 degrees, 12.3 minutes west",
        "3854.60N 07612.30W",
        "3854.6000,N,07612.3000,W",
        "385436N0761218W",
        "38 54 36 76 12 18",
        "38d54m36sN 76d12m18sW",
        "38d 54m 36s N, 76d 12m 18s W",
        "38°54′36″N, 76°12′18″W",
        "38-54-36 -76-12-18",
        "LZ at St. Mary's ball field 38.91, -76.205 (wires on the east side)",
        "US 50 exit 45, 38.9100, -76.2050",
        "38.91, -76.205 WGS84 ±15 m",
        "ADC 12 C4 38.9100 -76.2050",
        "38.9100, -76.2050 or N38 54.6 W76 12.3",
        "geo:38.91,-76.205;u=20",
        "geo:0,0?q=38.91,-76.205(Scene)",
        "https://maps.apple.com/?ll=38.91,-76.205&q=Dropped%20Pin",
        "https://maps.google.com/?q=38.91,+-76.205&ll=39.1,-76.5",
        "google.com/maps/place/38%C2%B054'36.0%22N+76%C2%B012'18.0%22W/@39.1,-76.5,12z",
        "https://www.google.com/maps/dir/?api=1&origin=39.1,-76.5&destination=38.91,-76.205",
        "https://www.openstreetmap.org/?mlat=38.91&mlon=-76.205#map=9/39.1/-76.5",
        "https://www.bing.com/maps?cp=38.91~-76.205&lvl=16",
    ],
)
def test_spellings_of_one_point(text):
    found = locate(text)
    assert meters(found.point, SCENE) < 1
    assert (found.kind, found.exact, found.county.label) == ("coordinates", True, "Queen Anne's County")
    assert locate(found.text).point == found.point


@pytest.mark.parametrize(
    "text",
    [
        "18S UJ 23479 06481",
        "usng 18suj2347906481",
        "18S UJ 2347 0648",
        "18S 323479 4306481",
        "18N 323479mE 4306481mN",
        "87C4VXQ7+QV",
        "https://plus.codes/87C4VXQ7%2BQV",
    ],
)
def test_grid_references_of_the_washington_monument(text):
    assert meters(locate(text).point, Point(38.88947, -77.03524)) < 15


@pytest.mark.parametrize(
    ("text", "assumption"),
    [
        ("38.91 76.205", "west was assumed"),
        ("-76.205 38.91", "swapped"),
        ("76 12.3 38 54.6", "swapped. The longitude had no minus sign"),
        ("38,91 -76,205", "Commas taken as decimal points"),
        ("38 54 36 N 76 12 18 W", "degrees, minutes and seconds"),
        ("38.9, -76.2", "3.5 miles off"),
        ("18S UJ 23 06", "1,000 m square"),
        ("https://www.google.com/maps/@38.91,-76.205,9z", "view center"),
        ("39.19, -78.19", "outside Maryland"),
    ],
)
def test_assumptions_are_stated(text, assumption):
    assert assumption in locate(text).note


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("  ", "No location"),
        ("38.91", "only one number"),
        ("38.9100, -76.2O50", "only one number"),
        ("38.9100, -76.20 50", "Only the last number"),
        ("38 54.6 76 12 18", "different formats"),
        ("38 60.0 76 12.3", "Minutes must be under 60"),
        ("38 74.6 N 76 12.3 W near Denton", "Minutes must be under 60"),
        ("38 54 60 76 12 18", "Seconds must be under 60"),
        ("38 54 036 76 12 018", "missing its decimal point"),
        ("38910000 -76205000", "missing its decimal point"),
        ("38.5 54.6 76.5 12.3", "Only the last number"),
        ('38°54.6" 76°12.3"', "do not form"),
        ("38.91 W 76.205 W", "two longitudes"),
        ("38.91 N 76.205 E", "outside the service area"),
        ("38.9100 S, -76.2050", "outside the service area"),
        ("-38.91, -76.205", "outside the service area"),
        ("48.91, -76.205", "outside the service area"),
        ("lat -76.205 lon 38.91", "outside the service area"),
        ("N -38.91 W 76.205", "contradicts"),
        ("39 N 77 W", "Whole degrees"),
        ("18S UJ 2347 06481", "same length"),
        ("18S AJ 23479 06481", "no square AJ"),
        ("18T UJ 23479 06481", "no square UJ"),
        ("11S MT 23479 06481", "outside the service area"),
        ("UJ 234 064", "no zone"),
        ("VXQ7+QV Washington, DC", "short plus code"),
        ("8FVC9G8F+6X", "outside the service area"),
        ("///table.lamp.spoon", "three-word"),
        ("https://goo.gl/maps/x1", "no coordinates"),
        ("https://www.google.com/maps/dir/Easton/Denton/@38.83,-75.95,11z", "route"),
        ("ADC 5284 B7", "ADC map grid"),
        ("map 23 grid K-11", "ADC map grid"),
        ("12-D-4", "ADC map grid"),
        ("5284e10", "ADC map grid"),
        ("x" * 5000, "too long"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Unreadable, match=cause):
        locate(text)


@pytest.mark.parametrize(
    ("text", "latitudes"),
    [
        ("38.54.36 76.12.18", [38 + 54.36 / 60, 38.91]),
        ("from 38.91, -76.205 to 39.1, -76.5", [38.91, 39.1]),
    ],
)
def test_two_readings_are_both_offered(text, latitudes):
    with pytest.raises(Ambiguous) as refusal:
        locate(text)
    assert [choice.point.lat for choice in refusal.value.choices] == pytest.approx(latitudes)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.floats(36.5, 41), st.floats(-81, -74))
def test_what_is_displayed_can_be_typed_back(lat, lon):
    assert meters(locate(Point(lat, lon).ddm).point, Point(lat, lon)) < 13


FRAGMENTS = [
    "38", "76", "54.6", ".5", "076", "18S", "UJ", "87C4VXQ7+QV", "323479", "4306481", "N", "W", "S", "E",
    "lat", "Denton", "MD", "near", "county", "21201", "https://", "?q=", "%00", "%ff", "!3d", "geo:",
    "38.91", "-76.205", "\x00", "\ud800", *"@٣²ßİ ,.-+°'\":/(",
]  # fmt: skip


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.text() | st.builds(str.join, st.sampled_from(["", " "]), st.lists(st.sampled_from(FRAGMENTS))))
def test_any_text_is_placed_nearby_or_refused(text):
    try:
        found = locate(text)
    except LocationError:
        return
    assert meters(found.point, SCENE) < 800_000
    assert locate(found.text).point == found.point


@pytest.mark.skipif(not SAMPLE.exists(), reason="the sample files are absent")
def test_sample_spellings():
    for row in csv.DictReader(SAMPLE.read_text(encoding="utf-8").splitlines()):
        if row["lat"] == "refuse":
            with pytest.raises(Unreadable):
                locate(row["text"])
        else:
            assert meters(locate(row["text"]).point, Point(float(row["lat"]), float(row["lon"]))) < 10, row
