"""The Eastern Shore of Virginia's auto-launch guideline."""

import pytest

from syscom.geo.points import Point
from tests.protocols.engine.desk import Desk
from tests.protocols.engine.world import (
    CENTER,
    CHINCOTEAGUE,
    DENTON,
    EASTVILLE,
    parties,
    planned,
    said_to,
)

CRASH = {"scene": CHINCOTEAGUE, "entrapment": True, "ems_on_scene": False}
DISPATCH = "Eastern Shore 911"


@pytest.mark.parametrize(
    ("facts", "decision"),
    [
        (CRASH, "launch"),
        (CRASH | {"scene": EASTVILLE}, "launch"),
        (CRASH | {"entrapment": None, "field_asked": True}, "launch"),
        ({"scene": EASTVILLE, "patients": [{"category": "C"}]}, "launch"),
        (CRASH | {"entrapment": False}, "wait_for_ems"),
        (CRASH | {"scene": DENTON}, "wait_for_ems"),
    ],
)
def test_aircraft_launch_rather_than_stand_by(facts, decision):
    assert planned(**facts).launch.decision == decision


def test_an_auto_launch_is_announced_and_ems_may_cancel_it():
    desk = Desk(**CRASH).dispatch("Trooper 4")
    assert "all responding units: Trooper 4 is on an auto-launch" in said_to(DISPATCH, desk.open)
    assert desk.answer(DISPATCH, "cancel").plan.cancelled


def eligible(**facts):
    return [each.callsign for each in planned(**CRASH | facts).aircraft]


def test_three_aircraft_serve_the_shore_and_trooper_4_stays_near_maryland():
    assert eligible() == ["Trooper 4", "LifeEvac III", "Nightingale"]
    assert eligible(scene=EASTVILLE) == ["Nightingale", "LifeEvac III"]
    assert eligible(scene=EASTVILLE, extraordinary=True) == ["Nightingale", "LifeEvac III", "Trooper 4"]


@pytest.mark.parametrize(("latitude", "allowed"), [(37.48, True), (37.45, False)])
def test_the_limit_is_thirty_statute_miles_from_the_state_line(latitude, allowed):
    # The line's southernmost corner in Pocomoke Sound is at 37.90 north. A degree is 69 miles.
    scene = EASTVILLE.model_copy(update={"point": Point(latitude, -75.80)})
    assert ("Trooper 4" in eligible(scene=scene)) == allowed


def test_sending_trooper_4_too_far_is_an_exception():
    assert Desk(**CRASH | {"scene": EASTVILLE}).dispatch("Trooper 4").to("Director of Field Operations")


def test_the_crew_gets_the_channels_in_order_and_is_asked_about_its_base():
    desk = Desk(**CRASH).dispatch("Trooper 4")
    assert "channel 11 (154.220, PL 123.0), then channel 12 (155.355, PL 186.2)" in desk.open[0].text
    assert "usual base" not in said_to(DISPATCH, desk.open)
    assert "not leaving from its usual base" in said_to(DISPATCH, desk.answer("Trooper 4", "no").open)


def test_another_aircraft_is_called_only_on_request():
    def declined():
        return Desk(**CRASH).dispatch("Trooper 4").decline("Trooper 4", "weather")

    assert "Trooper 4 can't come (weather)" in said_to(DISPATCH, declined().open)
    assert not declined().to("Closest helicopter")
    assert declined().answer(DISPATCH, "no").plan.launch.decision == "ground"
    [call] = declined().answer(DISPATCH, "yes").to("Closest helicopter (LifeEvac III)")
    assert "Declined for weather: Trooper 4" in call.text


@pytest.mark.parametrize(("fire", "words"), [(False, "Send a fire unit to"), (True, "Ask incident command")])
def test_the_landing_zone_is_covered(fire, words):
    assert words in said_to(DISPATCH, planned(**CRASH, fire_on_scene=fire).steps)


def test_shore_memorial_needs_no_fire_unit():
    at_the_hospital = CHINCOTEAGUE.model_copy(update={"point": CENTER.facilities["shore-memorial"].point})
    for facts in ({"origin": "hospital", "sending_facility": "shore-memorial"}, {"scene": at_the_hospital}):
        assert "landing zone" not in said_to(DISPATCH, planned(**facts).steps)


def test_the_field_is_told_of_a_wrong_choice_and_then_obeyed():
    plan = planned(**CRASH, requested_aircraft="Nightingale")
    assert "the proper aircraft for this place is Trooper 4" in plan.steps[0].text
    assert plan.aircraft[0].callsign == "Nightingale"
    assert "proper" not in said_to(DISPATCH, planned(**CRASH, requested_aircraft="Trooper 4").steps)


def test_the_coast_guard_is_called_only_on_request():
    assert "U.S. Coast Guard" in parties(planned(**CRASH, coast_guard=True).steps)
    assert "U.S. Coast Guard" not in parties(planned(**CRASH).steps)


def test_a_landing_zone_that_comes_late_is_passed_to_the_crew():
    desk = Desk(**CRASH).dispatch("Trooper 4").work().change(landing_zone="High school field")
    assert list(desk.following_up("tell_again")) == ["Trooper 4"]
