from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import IntegrityError, connection

from protocols.missions.models import Flight


@pytest.mark.django_db(transaction=True)
def test_two_operators_at_one_instant_cannot_both_have_an_aircraft(mission):
    cases, together = [mission(), mission()], Barrier(2)

    def grab(case):
        together.wait()
        body = {"callsign": "Trooper 1"}
        response = case.api.client.post(f"/api/v1{case.path}/aircraft", body, content_type="application/json")
        connection.close()
        return response.status_code

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(grab, cases)) == [200, 409]


def test_the_database_itself_refuses_a_second_commitment(mission):
    mission().assign("Trooper 1")
    second = mission().flight
    with pytest.raises(IntegrityError):
        Flight.objects.filter(pk=second.pk).update(aircraft="Trooper 1", committed=True)


def test_an_aircraft_is_taken_only_on_purpose_and_the_loser_is_alarmed(mission, clock):
    first, second = mission(), mission()
    first.assign("Trooper 1")
    first.make_calls()
    assert first.number in second.assign("Trooper 1", status=409)["detail"]
    assert second.assign("Trooper 1", take=True)["assigned"] == ["Trooper 1"]
    assert first["assigned"] == []
    clock.advance(minutes=2)
    assert "No aircraft is assigned" in first.alarms()


def test_a_replacement_frees_the_first_aircraft_and_stands_it_down(mission):
    case = mission()
    case.assign("Trooper 1")
    case.make_calls()
    assert case.assign("t6", replaces="Trooper 1")["assigned"] == ["Trooper 6"]
    assert case.owed("stand_down") == ["Trooper 1"]
    assert mission()["aircraft"][0]["callsign"] == "Trooper 1"


def test_a_weather_refusal_is_told_to_the_next_aircraft_here_and_nearby(mission):
    case, nearby = mission(), mission(location="Elkton")
    case.assign("Trooper 1")
    assert case.post("aircraft/decline", callsign="Trooper 1", reason="weather")["assigned"] == []
    assert "Trooper 1" not in [each["callsign"] for each in case["aircraft"]]
    for each, callsign in [(case, "Trooper 6"), (nearby, "Trooper 3")]:
        each.assign(callsign)
        [call] = each.steps(party=callsign, state="open")
        assert "Trooper 1" in call["text"]
        assert "weather" in call["text"]


def test_an_aircraft_out_of_service_is_neither_ranked_nor_sent(mission, pages):
    case = mission()
    pages("operator").post("/aircraft/Trooper 1/out-of-service/", {"reason": "Chip light"})
    assert "Trooper 1" not in str([case["aircraft"], case.steps(state="open")])
    assert "Chip light" in case.assign("Trooper 1", status=409)["detail"]
    pages("operator").post("/aircraft/Trooper 1/in-service/")
    assert case["aircraft"][0]["callsign"] == "Trooper 1"


def test_an_aircraft_away_is_ranked_from_there_and_checked_every_15_minutes(mission, pages, api, clock):
    pages("trooper-3").post("/aircraft/Trooper 3/away/", {"where": "Rising Sun", "airborne": "on"})
    assert mission()["aircraft"][0]["callsign"] == "Trooper 3"
    clock.advance(minutes=19)
    assert not [text for text in api("operator").alarms() if "Trooper 3" in text]
    clock.advance(minutes=1)
    assert "Trooper 3 has missed its position check" in api("operator").alarms()
    pages("trooper-3").post("/aircraft/Trooper 3/at-base/")
    assert not [text for text in api("operator").alarms() if "Trooper 3" in text]


def test_an_aircraft_cancelled_in_flight_is_free_but_still_followed(mission, api, clock):
    case = mission()
    case.assign("Trooper 1")
    case.stamp("lifted")
    assert case.post("cancel", reason="Refused care")["assigned"] == []
    case.make_calls()
    clock.advance(minutes=30)
    assert "Trooper 1 is overdue" in api("operator").alarms()
    case.stamp("back_in_service")
    assert api("operator").alarms() == []


def test_three_patients_need_two_aircraft_each_with_its_own_destination(mission):
    adult, child = {"age": 40, "category": "A"}, {"age": 6, "category": "A"}
    case = mission({"location": "Rising Sun", "patients": [adult, adult, child]})
    case.assign("Trooper 1")
    case.assign("Trooper 6")
    flights = [(flight["callsign"], flight["destination"]) for flight in case["flights"]]
    assert flights == [("Trooper 1", "shock-trauma"), ("Trooper 6", "hopkins-pediatric")]
    assert "Trooper 6" in case.steps(party="Trooper 1")[0]["text"]


def test_times_are_corrected_after_closing_but_never_out_of_order(mission, clock):
    case, start = mission(), clock.now
    case.assign("Trooper 1")
    for stage in ("lifted", "on_scene"):
        clock.advance(minutes=8)
        case.stamp(stage)
    case.post("close", despite_open_calls=True)

    def lifted(minutes, **options):
        return case.post("times/lifted", at=(start + timedelta(minutes=minutes)).isoformat(), **options)

    assert lifted(6)["flights"][0]["times"]["lifted"] == "2026-06-09T18:06:00Z"
    assert "future" in lifted(30, status=422)["detail"]
    assert "before" in lifted(-5, status=422)["detail"]
