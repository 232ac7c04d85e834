import re
from datetime import timedelta

import pytest
from django.test import Client


@pytest.fixture
def busy(api, declare, clock):
    declare("meritus", "yellow", reason="SECRET")
    declare("frederick-ems", "blue", reason="SECRET")
    declare("operator", "reroute", facility="meritus", caller="SECRET")
    declare("frederick-ems", "reroute", facility="meritus")
    declare("frederick", "mini_disaster", ground="secret_service", started_at=clock.now + timedelta(days=1))
    api("frederick").post(f"/alerts/{declare('frederick', 'red')['id']}/end")
    api("meritus").post("/facilities/meritus/census", {"level": 4})
    api("meritus").post("/offloads", {"facility": "meritus", "unit": "SECRET 1"})


def test_the_board_needs_no_login_and_shows_what_is_in_force(busy):
    board = Client().get("/api/v1/board").json()
    rows = {row["facility"]: row for row in board["items"]}
    assert len(rows) == 74
    assert [key for key, row in rows.items() if row["alerts"]] == ["meritus"]
    meritus = rows["meritus"]
    assert sorted(alert["kind"] for alert in meritus["alerts"]) == ["reroute", "reroute", "yellow"]
    assert (meritus["region"], meritus["census_level"], meritus["ambulances_waiting"]) == ("II", 4, 1)
    assert board["jurisdictions"] == [
        {"kind": "blue", "jurisdiction": "frederick", "started_at": "2026-06-09T18:00:00Z"}
    ]


@pytest.mark.parametrize("path", ["/api/v1/board", "/board/", "/board/?wall"])
def test_the_public_sees_no_reason_name_or_plan(busy, path):
    text = Client().get(path).text
    assert "Meritus" in text
    assert not re.search("secret|frederick-ems|operator|mini.disaster|/hospital/", text, re.IGNORECASE)


@pytest.mark.parametrize(
    ("query", "keys"),
    [
        ({"q": "st marys"}, ["st-marys"]),
        ({"q": "Talbot"}, ["easton"]),
        ({"q": "wilmer"}, ["hopkins"]),
        ({"q": "reroute"}, ["meritus"]),
        ({"on_alert": "on"}, ["meritus"]),
        ({"q": "<b>nowhere"}, []),
    ],
)
def test_the_board_is_searched_by_name_county_or_alert(busy, query, keys):
    assert re.findall('id="hospital-([a-z-]+)"', Client().get("/board/", query).text) == keys


def test_an_operators_rows_lead_to_the_hospitals_pages(pages):
    assert 'href="/hospital/sinai/"' in pages("operator").get("/board/").text


def test_the_board_keeps_time_and_drops_a_day_old_census_level(busy, clock):
    def meritus():
        return Client().get("/board/list/", {"q": "meritus"}).text

    assert ">0 s<" in meritus()
    clock.advance(hours=23, minutes=59)
    assert ">23 h 59 min<" in meritus()
    assert "census 4" in meritus()
    clock.advance(minutes=1)
    assert "census 4" not in meritus()
