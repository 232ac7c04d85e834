from tests.protocols.conftest import TRAUMA

TO_MERITUS = {
    **TRAUMA,
    "destination": "meritus",
    "patients": [{"name": "Zebulon Quux", "age": 40, "category": "A"}],
}


def test_a_hospital_sees_and_acknowledges_only_what_is_bound_for_it(inbound, pages):
    case = inbound(TO_MERITUS, "Trooper 3")
    panel = pages("meritus").get("/inbound/meritus/").text
    assert "ETA 14:25" in panel
    assert "Quux" not in panel
    assert "Trooper 3" not in pages("frederick").get("/inbound/frederick/").text
    assert pages("frederick").get("/inbound/meritus/").status_code == 403

    acknowledge = f"/flights/{case.flight.pk}/acknowledge/"
    assert pages("frederick").post(acknowledge).status_code == 403
    assert "has not acknowledged" in pages("operator").get(f"/console/{case.number}/panel/").text
    pages("meritus").post(acknowledge)
    assert "Meritus acknowledged 14:00" in pages("operator").get(f"/console/{case.number}/panel/").text


def test_a_dispatch_centers_request_alarms_the_console_and_the_aircraft_comes_back(pages, api, clock):
    dispatcher = pages("frederick-911")
    dispatcher.post("/requests/new/", {"location": "Thurmont", "category": "a", "launch_anyway": "yes"})
    clock.advance(seconds=1)
    assert api("operator").alarms() == ["New request from Frederick County 911"]
    opened = api("operator").post("/missions/26-00001/aircraft", {"callsign": "Trooper 3"})
    assert "launch_anyway" not in opened["facts"]
    assert api("operator").alarms() == []
    assert all(word in dispatcher.get("/requests/of/frederick/").text for word in ("Trooper 3", "14:1"))
    assert dispatcher.get("/requests/of/cecil/").status_code == 403


def test_a_crew_is_alarmed_and_works_only_its_own_flight(mission, pages, api, clock):
    own, other = mission(landing_zone="School field", radio_channel="Fire 4"), mission()
    own.assign("Trooper 3")
    other.assign("Trooper 1")
    crew = pages("trooper-3")
    clock.advance(seconds=1)
    assert api("trooper-3").alarms() == ["New assignment"]
    assert all(word in crew.get("/crew/").text for word in ("School field", "Fire 4", "Accept"))

    assert crew.post(f"/flights/{other.flight.pk}/stamp/lifted/").status_code == 403
    assert crew.post("/aircraft/Trooper 1/out-of-service/", {"reason": "No"}).status_code == 403
    crew.post(f"/flights/{own.flight.pk}/stamp/accepted/")
    assert api("trooper-3").alarms() == []
    crew.post(f"/flights/{own.flight.pk}/decline/", {"reason": "maintenance"})
    assert own["assigned"] == []


def test_full_units_and_the_rotation_steer_the_suggestion(api, pages, clock):
    def destination():
        facts = {"service": "perinatal", "origin": "hospital", "sending_facility": "meritus"}
        return api("operator").post("/plan", facts)["destination"]

    for key in ("university", "hopkins"):
        pages("supervisor").post(f"/units/{key}/perinatal/", {"state": "turn"})
        assert destination() == key
    assert pages("operator").post("/units/hopkins/perinatal/", {"state": "full"}).status_code == 403
    assert pages("meritus").post("/units/hopkins/perinatal/", {"state": "full"}).status_code == 403
    pages("supervisor").post("/units/hopkins/perinatal/", {"state": "full"})
    assert destination() == "university"
