import json
import math
from urllib.parse import parse_qs, urlsplit

import pytest

from syscom.feeds.metar import read_observations
from syscom.feeds.tasks import poll_weather
from tests.protocols.incidents.conftest import words

from .conftest import SAMPLES

TWO_PM = 1781028000
MINIMUMS = {"day_ceiling": 800, "day_visibility": 2, "night_ceiling": 1000, "night_visibility": 3}
MARTIN = {"icaoId": "KMTN", "lat": 39.326, "lon": -76.414}
CECIL = {"icaoId": "K58M", "lat": 39.574, "lon": -75.870}
HARBOR = {"icaoId": "KDMH", "lat": 39.281, "lon": -76.611}


def report(station=MARTIN, *, age=10, visib="10+", cover="OVC", base=3000, at=TWO_PM, **more):
    sky = [{"cover": cover, "base": base}]
    return {**station, "obsTime": at - age * 60, "wdir": "VRB", "visib": visib, "clouds": sky, **more}


@pytest.fixture
def weather(web, settings, pages, mission):
    """weather(reports) polls, and reads a mission from Martin State to Rising Sun to Baltimore."""
    settings.WEATHER_URL = f"{web.url}/api/data/metar"
    assert pages("supervisor").post("/connections/minimums/edit/", MINIMUMS).status_code == 200
    case = mission()
    case.assign("Trooper 1")

    def poll(*reports):
        web.answer(list(reports) or b"", status=200 if reports else 204)
        poll_weather()
        return words(pages("operator").get(f"/console/{case.number}/"))

    return poll


@pytest.mark.parametrize(
    ("fields", "ceiling"),
    [
        (
            {
                "clouds": [
                    {"cover": "FEW", "base": 200},
                    {"cover": "BKN", "base": 900},
                    {"cover": "OVC", "base": 2000},
                ]
            },
            900,
        ),
        ({"clouds": [{"cover": "SCT", "base": 200}]}, math.inf),
        ({"clouds": [{"cover": "CLR"}]}, math.inf),
        ({"clouds": [], "cover": "CLR"}, math.inf),
        ({"clouds": [], "rawOb": "METAR KMTN 091750Z 00000KT 10SM CLR 20/10 A3000"}, math.inf),
        ({"clouds": [{"cover": "OVX", "base": 200}], "vertVis": 2}, 200),
        ({"clouds": [{"cover": "OVX", "base": 0}]}, 0),
        ({"clouds": [{"cover": "OVX"}], "vertVis": 3}, 300),
        ({"clouds": [{"cover": "OVX"}]}, None),
        ({"clouds": [{"cover": "BKN", "base": None}, {"cover": "OVC", "base": 5000}]}, None),
        ({"clouds": [], "rawOb": "METAR KMTN 091750Z AUTO 20/10 A3000 RMK CLR W"}, None),
        ({"clouds": ["OVC", {"cover": []}]}, None),
        ({"clouds": None, "cover": {}}, None),
    ],
)
def test_the_ceiling_is_the_lowest_broken_or_hidden_layer_or_else_unknown(fields, ceiling):
    (observation,) = read_observations(json.dumps([report() | fields]).encode())
    assert observation.ceiling == ceiling


@pytest.mark.parametrize(
    ("visib", "text"),
    [("10+", "10+ mi"), (0.25, "0.25 mi"), ("1 1/2", "1.5 mi"), (0, "0 mi")]
    + [(odd, "visibility unknown") for odd in (None, "", "1/0", -1, True)],
)
def test_visibility(visib, text):
    assert read_observations(json.dumps([report(visib=visib)]).encode())[0].visibility_text == text


@pytest.mark.skipif(not SAMPLES.exists(), reason="needs the sample files")
def test_real_replies_are_read():
    read = {
        each.station: f"{each.ceiling_text}, {each.visibility_text}"
        for path in (SAMPLES / "metar").iterdir()
        for each in read_observations(path.read_bytes())
    }
    assert {
        "KLAX": "1,800 ft, 9 mi",
        "KJFK": "3,300 ft, 10+ mi",
        "KORD": "no ceiling, 10+ mi",
        "KJAX": "25,000 ft, 10+ mi",
    }.items() <= read.items()
    assert not any("unknown" in text for text in read.values())


def test_base_scene_and_destination_each_get_their_nearest_station(weather, web):
    page = weather(
        report(MARTIN, age=70, base=100),
        report(MARTIN, base=800, visib=2),
        report(CECIL, age=25, cover="OVX", base=200, visib=0.5),
        report(HARBOR, visib=None),
    )
    assert "T1 base 800 ft, 2 mi KMTN, 0 nm · 10 min old · day" in page
    assert "Scene 200 ft, 0.5 mi ▲ below minimums K58M, 12 nm · 25 min old · day" in page
    assert "Shock Trauma 3,000 ft, visibility unknown KDMH" in page

    query = parse_qs(urlsplit(web.requests[0].path).query)
    south, west, north, east = map(float, query["bbox"][0].split(","))
    assert query["format"] == ["json"]
    assert south < 37.9 < 39.8 < north
    assert west < -79.5 < -75 < east


@pytest.mark.parametrize(("minutes", "flagged"), [(6 * 60 + 50, False), (7 * 60 + 15, True)])
def test_night_minimums_apply_from_the_end_of_civil_twilight(weather, clock, minutes, flagged):
    clock.advance(minutes=minutes)  # The sun sets at 20:31, and twilight ends at 21:03.
    page = weather(report(base=900, at=int(clock.now.timestamp())))
    assert ("T1 base 900 ft, 10+ mi ▲ below minimums" in page) == flagged
    assert ("10 min old · night" in page) == flagged


def test_old_or_missing_weather_is_unknown(weather, clock, pages):
    assert weather().count("◆ weather unknown No report nearby") == 3
    assert "Weather ● Working 0 stations" in words(pages("supervisor").get("/connections/status/"))

    clock.advance(minutes=2)
    page = weather(report(MARTIN, age=80, reportTime="2026-06-09T18:00:00Z"), report(CECIL, age=-120))
    assert "T1 base ◆ weather unknown KMTN, 0 nm · 1 h 22 min old" in page
    assert "3,000 ft" not in page


def test_it_is_polled_at_most_once_a_minute_even_while_it_fails(weather, web, clock, pages):
    weather(report())
    web.answer({"error": "Bad request"})
    for _ in range(13):
        clock.advance(seconds=10)
        poll_weather()
    assert len(web.requests) == 2
    assert "Weather ▲ Malformed" in words(pages("supervisor").get("/connections/status/"))
    assert "T1 base 3,000 ft" in weather()


def test_bad_weather_is_advice_and_changes_no_plan(weather, api):
    facts = {"location": "Rising Sun", "patients": [{"age": 40, "category": "A"}]}
    before = api("operator").post("/plan", facts)
    assert "below minimums" in weather(*(report(each, visib=0) for each in (MARTIN, CECIL, HARBOR)))
    assert api("operator").post("/plan", facts) == before


def test_only_a_supervisor_sets_minimums_or_opens_the_page(pages):
    assert pages("operator").post("/connections/minimums/edit/", MINIMUMS).status_code == 403
    assert pages("operator").get("/connections/").status_code == 403
    refusal = pages("supervisor").post("/connections/minimums/edit/", {**MINIMUMS, "day_visibility": "nan"})
    assert list(refusal.json()["fields"]) == ["day_visibility"]
