from datetime import UTC, datetime

import pytest

from syscom.checklists.actions import mark_done
from syscom.checklists.models import Step
from syscom.timers.models import Timer

# Ordinary time, and 00:30 local on the nights that the clocks go forward and back.
STARTS = {
    "june": datetime(2026, 6, 9, 4, 30, tzinfo=UTC),
    "spring": datetime(2026, 3, 8, 5, 30, tzinfo=UTC),
    "fall": datetime(2026, 11, 1, 4, 30, tzinfo=UTC),
}


@pytest.fixture(params=STARTS)
def night(request, clock):
    clock.set(STARTS[request.param])
    return request.param


@pytest.fixture
def declare(declare, user):
    """With its call-down made at once, which otherwise would raise alarms of its own."""

    def declare_and_call(*arguments, **fields):
        alert = declare(*arguments, **fields)
        for step in Step.objects.filter(state="open"):
            mark_done(user("operator"), step.pk)
        return alert

    return declare_and_call


@pytest.fixture
def alarmed(api):
    """Who of these has an alarm whose text holds the words."""
    callers = {name: api(name) for name in ("meritus", "frederick", "frederick-ems", "operator", "region-ii")}

    def alarmed(words=""):
        return {name for name, caller in callers.items() if any(words in text for text in caller.alarms())}

    return alarmed


@pytest.mark.parametrize(
    ("owner", "kind", "minutes"), [("meritus", "yellow", 240), ("frederick-ems", "reroute", 60)]
)
def test_an_overdue_alert_escalates_and_never_ends_by_itself(
    night, api, declare, clock, alarmed, owner, kind, minutes
):
    alert = declare(owner, kind, facility="meritus")
    expected = set()
    for wait, newcomer in [(minutes - 15, owner), (30, "operator"), (45, "region-ii")]:
        clock.advance(minutes=wait, seconds=-1)
        assert alarmed() == expected
        clock.advance(seconds=1)
        expected.add(newcomer)
        assert alarmed() == expected
    assert api(owner).get("/alerts")["items"][0]["state"] == "in_force"
    api(owner).post(f"/alerts/{alert['id']}/continue", {"reason": "Still full"})
    assert alarmed() == set()


def test_the_reminder_names_the_local_time_and_gives_way_to_the_alarm(night, api, declare, clock):
    declare("meritus", "yellow")
    clock.advance(hours=3, minutes=59, seconds=59)
    due = {"june": "04:30", "spring": "05:30", "fall": "03:30"}[night]
    assert api("meritus").alarms() == [f"Re-evaluate Meritus Yellow by {due}"]
    clock.advance(seconds=1)
    assert api("meritus").alarms() == ["Re-evaluate Meritus Yellow now"]


def test_the_next_four_hours_run_from_the_decision(night, api, declare, clock, alarmed):
    alert = declare("meritus", "red")
    clock.advance(minutes=20)
    api("meritus").post(f"/alerts/{alert['id']}/continue", {"reason": "Still no bed"})
    clock.advance(hours=3, minutes=59)
    assert alarmed("now") == set()
    clock.advance(minutes=1)
    assert alarmed("now") == {"meritus"}


def test_an_alert_phoned_in_late_is_overdue_at_once_and_ending_clears_it(api, declare, clock, alarmed):
    alert = declare("operator", "yellow", facility="meritus", started_at="2026-06-09T08:59:00-04:00")
    clock.advance(seconds=1)
    assert alarmed() == {"meritus", "operator", "region-ii"}
    assert [alarm["facility"] for alarm in api("meritus").get("/alarms")["items"]] == ["meritus"]
    api("meritus").post(f"/alerts/{alert['id']}/end")
    assert alarmed() == set()
    assert not Timer.objects.filter(ended_at=None, fired_at=None).exclude(group="calls").exists()


def test_an_acknowledged_alarm_sounds_again_after_fifteen_minutes(api, declare, clock):
    nurse = api("meritus")
    declare("meritus", "yellow")
    clock.advance(hours=4)
    nurse.post(f"/alarms/{nurse.get('/alarms')['items'][0]['id']}/acknowledge")
    for minutes, quiet in [(14, True), (1, False)]:
        clock.advance(minutes=minutes)
        assert [alarm["acknowledged"] for alarm in nurse.get("/alarms")["items"]] == [quiet]


@pytest.mark.parametrize(("owner", "kind"), [("meritus", "mini_disaster"), ("frederick-ems", "blue")])
def test_a_justification_is_due_in_48_hours_though_the_alert_has_ended(
    night, api, declare, clock, alarmed, owner, kind
):
    alert = declare(owner, kind)
    api(owner).post(f"/alerts/{alert['id']}/end")
    clock.advance(hours=48, seconds=-1)
    assert (alarmed("is due within"), alarmed("overdue")) == ({owner}, set())
    clock.advance(seconds=1)
    assert (alarmed("is due within"), alarmed("overdue")) == (set(), {owner, "region-ii"})


def test_a_justification_is_sent_back_rewritten_and_accepted(api, declare, clock, alarmed):
    path = f"/alerts/{declare('frederick-ems', 'blue')['id']}"
    officer, administrator = api("frederick-ems"), api("region-ii")
    officer.post(f"{path}/continue", {"reason": "Snow"}, 409)
    administrator.post(f"{path}/review", {"accept": True}, 409)
    for caller, verb, body, waiting_on in [
        (officer, "justification", {"text": "Snow"}, {"region-ii"}),
        (administrator, "review", {"accept": False, "review": "How much?"}, {"frederick-ems"}),
        (officer, "justification", {"text": "Two feet of snow"}, {"region-ii"}),
        (administrator, "review", {"accept": True}, set()),
    ]:
        caller.post(f"{path}/{verb}", body)
        clock.advance(hours=30)
        assert alarmed() == waiting_on
    officer.post(f"{path}/justification", {"text": "Again"}, 409)


def test_the_supervisor_stands_in_for_a_region_with_no_administrator(api, declare, clock):
    supervisor = api("supervisor")
    path = f"/alerts/{declare('operator', 'blue', jurisdiction='talbot')['id']}"
    api("operator").post(f"{path}/justification", {"text": "Snow"})
    clock.advance(seconds=1)
    assert supervisor.alarms() == ["Review the written justification for Talbot County Blue"]
    assert supervisor.post(f"{path}/review", {"accept": True})["state"] == "accepted"
