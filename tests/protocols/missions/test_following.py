"""Who knows what, and the alarms that keep a mission moving."""

from tests.protocols.conftest import BURN, TRAUMA


def ambulance_alarms(case):
    return [text for text in case.alarms() if "ambulance" in text.lower()]


def test_the_pad_ambulance_alarms_15_minutes_before_the_eta_until_it_is_called(inbound, clock):
    case = inbound(BURN, "Trooper 3", minutes=25)
    [step] = case.steps(minutes_before_eta=15)
    assert (step["state"], step["due_at"]) == ("waiting", "2026-06-09T18:10:00Z")
    clock.advance(minutes=9, seconds=59)
    assert ambulance_alarms(case) == []
    clock.advance(seconds=1)
    assert len(ambulance_alarms(case)) == 1
    assert case.steps(minutes_before_eta=15)[0]["state"] == "open"
    case.post(f"steps/{step['id']}/done")
    assert ambulance_alarms(case) == []
    case.post(f"steps/{step['id']}/undo")
    clock.advance(seconds=1)
    assert len(ambulance_alarms(case)) == 1


def test_a_new_eta_or_a_cancellation_supersedes_the_timer(inbound, clock):
    case = inbound(BURN, "Trooper 3", minutes=20)
    case.eta(28)
    clock.advance(minutes=12)
    assert ambulance_alarms(case) == []
    case.post("cancel", reason="Going by land")
    clock.advance(minutes=2)
    assert ambulance_alarms(case) == []


def test_with_no_reported_eta_an_estimate_drives_the_timer(mission, clock):
    case = mission(BURN)
    case.assign("Trooper 3")
    case.make_calls()
    case.stamp("lifted", "on_scene", "left_scene")
    assert case["flights"][0]["eta_is_estimate"]
    # Emmitsburg to Bayview is 44 nautical miles: 19 minutes at 140 knots.
    clock.advance(minutes=3)
    assert ambulance_alarms(case) == []
    clock.advance(minutes=2)
    assert len(ambulance_alarms(case)) == 1


def test_a_moved_eta_is_told_again_once_and_withdrawn_if_it_goes_back(inbound):
    case = inbound(minutes=25)
    case.eta(27)
    assert case.owed("tell_again") == []
    case.eta(28)
    stale = case.owed("tell_again")
    assert "Campus Police" in stale
    case.eta(35)
    assert case.owed("tell_again") == stale
    assert len(set(stale)) == len(stale)
    assert "now 14:35, was 14:25" in case.steps(follow_up="tell_again", party="Campus Police")[0]["text"]
    case.eta(25)
    assert case.owed("tell_again") == []


def test_a_diversion_stands_down_the_old_center_and_drops_the_old_eta(inbound):
    case = inbound(BURN, "Trooper 3")
    done = case.steps(state="done")
    case.patch(destination="shock-trauma", service="adult_trauma")
    assert any("Burn" in party for party in case.owed("stand_down"))
    assert case["eta"] is None
    assert case.steps(state="done") == done
    case.patch(destination="bayview", service="burn")
    assert case.steps(state="open") == []


def test_a_cancelled_mission_stays_until_everyone_told_is_stood_down(inbound):
    case = inbound()
    told = {step["party"] for step in case.steps(state="done")}
    case.post("cancel", reason="Pronounced")
    assert {"Trooper 1", "Campus Police"} <= set(case.owed("stand_down")) <= told
    assert len(case.api.get("/missions")["items"]) == 1
    case.make_calls()
    assert case.api.get("/missions")["items"] == []


def test_a_second_arrival_at_shock_trauma_replans_the_other_mission(inbound):
    def second_ambulance(case):
        return [step for step in case.steps(state="open") if "second ambulance" in step["text"]]

    later = inbound(minutes=30)
    assert second_ambulance(later) == []
    earlier = inbound({**TRAUMA, "location": "Denton, MD"}, "Trooper 6", minutes=20)
    assert second_ambulance(later)
    earlier.post("cancel", reason="Going by land")
    assert second_ambulance(later) == []


def test_each_stall_before_lifting_has_its_alarm(mission, clock):
    case = mission()
    clock.advance(seconds=119)
    assert case.alarms() == []
    clock.advance(seconds=1)
    assert case.alarms() == ["No aircraft is assigned"]
    case.assign("Trooper 1")
    clock.advance(minutes=2)
    assert case.alarms() == ["Trooper 1 has not accepted"]
    case.make_calls()
    clock.advance(minutes=10)
    assert case.alarms() == []
    clock.advance(minutes=1)
    assert case.alarms() == ["Trooper 1 has not lifted"]


def test_an_overdue_aircraft_alarms_at_5_minutes_and_starts_its_checklist_at_15(inbound, clock):
    case = inbound(minutes=10)
    clock.advance(minutes=15)
    assert any("late" in text for text in case.alarms())
    assert case.steps(state="open") == []
    clock.advance(minutes=10)
    assert "Trooper 1 is overdue" in case.alarms()
    assert case.steps(state="open")
    case.stamp("landed")
    assert case.alarms() == []


def test_a_destination_that_closes_raises_an_alarm_and_a_consult(inbound, api, clock):
    case = inbound({**TRAUMA, "location": "Hancock", "destination": "meritus"}, "Trooper 5")
    api("meritus").post("/alerts", {"kind": "yellow", "facility": "meritus", "reason": "Full"})
    clock.advance(seconds=1)
    assert (case.alarms(), case.steps(state="open")) == ([], [])
    api("meritus").post("/alerts", {"kind": "trauma_bypass", "facility": "meritus", "reason": "No surgeon"})
    clock.advance(seconds=1)
    [consult] = case.steps(state="open")
    assert "Trauma Bypass" in consult["text"]
    assert case.alarms()


def test_a_closure_never_diverts_a_mission_that_acted_on_its_suggestion(inbound, mission, api):
    facts = {"location": "Hancock", "patients": TRAUMA["patients"]}
    flying, untouched = inbound(facts, "Trooper 5"), mission(facts)
    assert flying["destination"] == untouched["destination"] == "meritus"
    api("meritus").post("/alerts", {"kind": "code_black", "facility": "meritus", "reason": "Flood"})
    assert flying["destination"] == "meritus" != untouched["destination"]
    [consult] = flying.steps(state="open")
    assert "Code Black" in consult["text"]


def test_a_reopening_never_diverts_one_either(inbound, api):
    alert = api("meritus").post("/alerts", {"kind": "code_black", "facility": "meritus", "reason": "Flood"})
    case = inbound({"location": "Hancock", "patients": TRAUMA["patients"]}, "Trooper 5")
    bound_for = case["destination"]
    api("meritus").post(f"/alerts/{alert['id']}/end", {"reason": "Dry"})
    assert case.patch(notes="Any change plans again")["destination"] == bound_for != "meritus"


def test_a_consult_decides_the_launch_and_undoing_it_takes_that_back(mission):
    case = mission(patients=[{"age": 40, "category": "C"}])
    case.assign("Trooper 1")
    assert case["launch"] == "prepare"
    [consult] = [step for step in case["steps"] if "ground" in str((step["question"] or {}).get("choices"))]
    assert "Choose from" in case.post(f"steps/{consult['id']}/done", answer="maybe", status=422)["detail"]
    after = case.post(f"steps/{consult['id']}/done", answer="ground")
    assert (after["launch"], after["assigned"]) == ("ground", [])
    assert case.post(f"steps/{consult['id']}/undo")["launch"] == "prepare"
