"""Opening an incident, and finding out what the hospitals can take."""

from protocols.drills.incident import start_incident
from protocols.incidents.models import Incident

from .conftest import Sector, words

POLL = "Mass casualty: how many can you take?"


def close_hospital(api, key):
    return api("operator").post(
        "/alerts", {"kind": "code_black", "facility": key, "reason": "Flood", "caller": "Charge nurse"}
    )


def asked(sector):
    return set(sector.incident.polls.values_list("facility", flat=True))


def test_the_nearest_hospitals_and_the_specialty_centers_are_alarmed(pages, api, clock):
    sector = Sector(pages, immediate=4, delayed=9)
    clock.advance(seconds=1)
    assert {"frederick", "meritus", "bayview", "childrens-national"} <= asked(sector)
    assert "peninsula" not in asked(sector)
    assert api("meritus").alarms() == [POLL]
    assert api("operator").alarms() == ["Mass-casualty incident opened"]
    panel = sector.read("/incidents/hospitals/meritus/", by="meritus")
    assert "Bus crash, Myersville" in panel
    assert "4 IMMEDIATE, 9 DELAYED, MINOR unknown" in panel

    sector.answer("meritus", by="meritus", immediate=2, delayed=0)
    assert api("meritus").alarms() == []
    clock.advance(minutes=3)
    assert f"Phone for capacity: {len(asked(sector)) - 1} not answered" in api("operator").alarms()


def test_the_thirteen_duties_and_the_sectors_roles_are_recorded(sector):
    assert sector.incident.duties.steps.count() == 13
    sector.post("sector/", lz_officer="Engine 81's officer")
    sector.post("sector/", loading_area="<b>Shoulder</b>")
    assert "LZ Sector Engine 81's officer" in sector.read()
    assert "Loading area <b>Shoulder</b>" in sector.read()


def test_a_place_that_cannot_be_found_opens_nothing(pages):
    reply = pages("transport").post("/incidents/open/", {"nature": "Fire", "place": "zzqqxx"})
    assert (reply.status_code, list(reply.json()["fields"])) == (422, ["place"])
    assert not Incident.objects.exists()


def test_silence_is_unknown_and_an_answer_can_come_by_phone(sector):
    sector.enter("1")
    sector.unit("Medic 1")
    assert sector.suggested() == ["▲ Can't be placed"]
    sector.answer("meritus", status=422)
    sector.answer("meritus", status=422, immediate=-1)
    sector.answer("meritus", by="frederick", status=403, immediate=1)
    sector.answer("meritus", immediate=1)
    assert sector.suggested() == ["Medic 1 → Meritus"]


def test_a_closed_hospital_is_left_out(pages, api, clock):
    close_hospital(api, "frederick")
    sector = Sector(pages)
    assert "frederick" not in asked(sector)
    sector.post("ask/", 409, facility="frederick")

    sector.enter("1")
    sector.answer("meritus", immediate=5)
    close_hospital(api, "meritus")
    assert sector.suggested() == ["▲ Can't be placed"]
    assert "Meritus is on Code Black" in sector.send("Medic 1", "meritus", "1", status=409)["detail"]


def test_a_need_that_turns_up_brings_its_center_into_the_poll(sector):
    assert "union-memorial" not in asked(sector)
    sector.enter("1", "delayed", needs="hand")
    assert "union-memorial" in asked(sector)


def test_children_go_to_pediatric_centers_and_adults_never_do(sector):
    sector.answer("childrens-national", immediate=5)
    sector.enter("ADULT")
    assert sector.suggested() == ["▲ Can't be placed"]
    sector.answer("meritus", immediate=5)
    sector.enter("CHILD", needs="adult_trauma", child="on")
    assert sector.suggested() == ["◆ No unit → Meritus", "◆ No unit → Children's National"]


def test_the_panels_are_empty_without_an_incident_and_private_with_one(pages):
    assert words(pages("meritus").get("/incidents/hospitals/meritus/")) == ""
    assert words(pages("operator").get("/incidents/reminder/")) == ""
    sector = Sector(pages)
    assert "Bus crash" in sector.read("/console/", by="operator")
    for path in ("/incidents/hospitals/meritus/", sector.url, f"{sector.url}slips.csv"):
        assert pages("frederick").get(path).status_code == 403


def test_the_demos_incident_is_under_way(user, pages):
    user("transport"), user("operator")
    board = words(pages("transport").get(f"{start_incident().get_absolute_url()}board/"))
    assert "Medic 2 → Frederick 2 IMMEDIATE" in board
    assert "Total 5 6 7 18" in board
