"""What the debrief makes of each kind of slip."""

import re

import pytest


@pytest.fixture
def launched(drill):
    trainee = drill("burn-diverted")
    trainee.take_request("Emmitsburg", service="burn", destination="Bayview", burn_percent=30, burn_degree=3)
    return trainee


def test_calls_left_open_are_missed(launched):
    owed = launched.open_calls().count()
    assert owed
    debrief = launched.end()
    assert f"Missed {owed} Late 0 Out of order 0" in debrief
    assert "ended early" in debrief
    assert launched.api.get("/missions")["items"] == []


def test_a_skipped_call_is_missed_with_its_reason(launched):
    launched.client.post(f"/steps/{launched.open_calls()[0].pk}/skip/", {"reason": "Line <b>busy</b>"})
    launched.make_calls()
    debrief = launched.end()
    assert "Missed 1 Late 0 Out of order 0" in debrief
    assert "Skipped: Line <b>busy</b>" in debrief


@pytest.mark.parametrize(("first_was_tried", "marks"), [(False, 1), (True, 0)])
def test_a_call_is_out_of_order_unless_the_one_before_did_not_answer(launched, first_was_tried, marks):
    first, second, *_ = launched.open_calls()
    if first_was_tried:
        assert launched.client.post(f"/steps/{first.pk}/no-answer/").status_code == 200
    launched.make_call(second)
    launched.make_calls()
    debrief = launched.end()
    assert f"Missed 0 Late 0 Out of order {marks}" in debrief
    assert debrief.count(f"Made before the call to {first.party}.") == marks


def test_a_call_that_is_undone_is_owed_again(launched):
    first = launched.open_calls()[0]
    launched.make_calls()
    launched.client.post(f"/steps/{first.pk}/undo/")
    assert "Missed 1 " in launched.end()


def test_a_timed_call_is_late_a_minute_after_its_time(launched):
    launched.work_until("tailwind")
    launched.wait(minutes=1)  # Fifteen minutes before the ETA.
    launched.wait(seconds=90)
    launched.make_calls()
    debrief = launched.end()
    assert "Missed 0 Late 1 Out of order 0" in debrief
    assert re.search(r"Ambulance to the pad [\d: ]+ ◆ Late by 30 s", debrief)


def test_a_change_that_is_not_entered_is_missed_and_the_story_goes_on(launched):
    launched.work_until("Turning for Washington")
    assert launched.api.get(launched.mission)["destination"] == "washington-hospital-center"
    assert re.search(r"Divert to Washington Hospital Center [\d: ]+ ✕ Missed. A colleague", launched.end())


def test_a_request_that_is_never_taken(drill):
    assert "Time to launch Never launched Missed 1 " in drill("scene-trauma").end()


def test_only_dead_time_is_skipped(launched):
    assert launched.skip().status_code == 409
    launched.make_calls()
    assert launched.skip().status_code == 200
    assert "Accepted." in launched.hears


def test_a_cancelled_mission_ends_its_drill(launched):
    launched.api.post(f"{launched.mission}/cancel", {"reason": "By mistake"})
    launched.make_calls()
    assert "Debrief:" in launched.debrief


def test_one_trainee_at_a_time(launched, pages):
    refusal = pages("supervisor").post("/drills/start/bus-crash/")
    assert refusal.status_code == 409
    launched.end()
    assert pages("supervisor").post("/drills/start/bus-crash/").status_code == 200
    assert pages("meritus").post(f"{launched.page}end/").status_code == 403
