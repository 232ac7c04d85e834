"""Nothing stalls in silence."""

import pytest

from syscom.geo.points import Point
from tests.protocols.engine.desk import Desk
from tests.protocols.engine.world import (
    NOW,
    OAKLAND,
    at,
    parties,
    said_to,
)

TRAUMA = {"destination": "shock-trauma", "scene": OAKLAND, "patients": [{"category": "A"}]}


def due(desk):
    return {headline: (each.due_at - NOW).total_seconds() / 60 for headline, each in desk.deadlines().items()}


@pytest.fixture
def airborne():
    """Lifted at 14:00, and due on scene at 14:40."""
    return Desk(**TRAUMA).dispatch("Trooper 5").flight(lifted_at=at(0), scene_eta=at(40)).work()


def test_a_request_with_no_aircraft():
    desk = Desk(**TRAUMA)
    assert due(desk) == {"No aircraft is assigned": 2, "Calls are waiting": 5}
    assert due(desk.wait(1).work()) == {"No aircraft is assigned": 2}


@pytest.mark.parametrize("facts", [{"transport": "ground"}, {"origin": "hospital"}, {"ems_on_scene": False}])
def test_another_decision_needs_no_aircraft(facts):
    assert "No aircraft is assigned" not in due(Desk(**TRAUMA | facts))


def test_an_accepted_transfer_needs_its_aircraft_from_then():
    desk = Desk(origin="hospital", destination="meritus").wait(4)
    assert due(desk)["Still waiting for acceptance"] == 5
    assert due(desk.answer("Meritus", "yes"))["No aircraft is assigned"] == 6


def test_waiting_for_ems_has_an_end():
    assert due(Desk(**TRAUMA, ems_on_scene=False).work()) == {"No word from EMS": 15}


def test_a_crew_that_does_not_accept_or_lift():
    desk = Desk(**TRAUMA).wait(1).dispatch("Trooper 5").work()
    assert due(desk) == {"Trooper 5 has not accepted": 3, "Trooper 5 has not lifted": 14}
    assert due(desk.flight(accepted_at=at(2))) == {"Trooper 5 has not lifted": 14}


def test_a_prepared_crew_is_timed_from_the_launch():
    desk = Desk(**TRAUMA | {"patients": [{"category": "C"}]}).dispatch("Trooper 5").flight(accepted_at=at(0))
    desk.finish(desk.open[0]).finish(desk.open[0])
    assert due(desk) == {"Still waiting for the consult": 5}
    assert due(desk.wait(9).answer("Team Leader", "fly").work()) == {"Trooper 5 has not lifted": 22}


def test_working_a_call_restarts_the_untouched_clock():
    desk = Desk(**TRAUMA).dispatch("Trooper 5").wait(4)
    assert due(desk.finish(desk.open[0]))["Calls are waiting"] == 9


def test_an_airborne_aircraft_is_checked_every_fifteen_minutes(airborne):
    assert due(airborne) == {
        "Trooper 5 missed its position check": 20,
        "Trooper 5 is overdue": 30,
        "Trooper 5 is late at the scene": 45,
    }
    check = airborne.flight(last_report_at=at(12)).deadlines()["Trooper 5 missed its position check"]
    assert (check.label, check.expected_at) == ("Trooper 5 position check", at(27))


@pytest.mark.parametrize("stamp", ["on_scene_at", "landed_at"])
def test_one_on_the_ground_away_from_base_every_forty_five(airborne, stamp):
    airborne.flight(**{stamp: at(10)}).work()
    assert due(airborne) == {"Trooper 5 missed its ground check": 60, "Trooper 5 is overdue": 70}
    assert due(airborne.flight(back_in_service_at=at(30))) == {}


def test_a_searching_aircraft_is_airborne_over_its_scene():
    desk = Desk(request="search", scene=OAKLAND).dispatch("Trooper 5").flight(on_scene_at=at(10))
    assert due(desk)["Trooper 5 missed its position check"] == 30


def test_a_missed_eta(airborne):
    airborne.flight(left_scene_at=at(0), eta=at(8)).work()
    assert (due(airborne)["Trooper 5 is late at Shock Trauma"], due(airborne)["Trooper 5 is overdue"]) == (
        13,
        23,
    )


def test_the_overdue_checklist_starts_with_the_last_known_position(airborne):
    airborne.flight(last_report_at=at(1), last_position=Point(39.5, -79.0))
    assert not airborne.wait(30).open
    assert parties(airborne.wait(1).open) == [
        *("Trooper 5", "Garrett County dispatch", "Shock Trauma", "Aviation duty officer"),
        *("Air traffic control", "Director of Field Operations"),
    ]
    assert all(step.urgent for step in airborne.open)
    assert "N39°30.00′ W079°00.00′ at 14:01" in said_to("Air traffic control", airborne.open)


def test_those_who_were_alerted_hear_that_the_aircraft_is_found(airborne):
    airborne.wait(30).work().flight(last_report_at=at(30))
    assert parties(airborne.open) == [
        "Aviation duty officer",
        "Air traffic control",
        "Director of Field Operations",
    ]
    assert "has been heard from" in airborne.open[0].text
    assert len(airborne.work().wait(25).open) == 6  # Fifteen minutes past its ETA, it is overdue anew.


def test_a_cancelled_flight_is_followed_until_it_is_back(airborne):
    assert set(due(airborne.change(cancelled=True).work())) == {
        "Trooper 5 missed its position check",
        "Trooper 5 is overdue",
    }
    assert due(Desk(**TRAUMA).dispatch("Trooper 5").change(cancelled=True)) == {}
