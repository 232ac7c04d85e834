import pytest

from syscom.accounts.models import User
from syscom.directory.models import Contact, Facility, LandingZone
from syscom.fleet.models import Aircraft
from syscom.journal.models import Entry
from syscom.office.registers import REGISTERS
from tests.sheets import links

PASSWORD = "a long way from common"


@pytest.fixture
def office(pages):
    return pages("supervisor")


@pytest.mark.parametrize("key", REGISTERS)
def test_each_list_opens_its_records_for_a_supervisor_alone(office, pages, key):
    LandingZone.objects.create(name="Ball field", lat=39.4, lon=-77.4)
    _, first = links(office.get(f"/directory/{key}/"), key)[0]
    for url in (first, f"/directory/{key}/new/"):
        assert office.get(url).status_code == 200
        assert pages("operator").post(url).status_code == 403
    assert office.get(f"/directory/{key}/edit/nothing/").status_code == 404


def test_an_edit_changes_only_what_was_sent_and_is_logged(office):
    office.post("/directory/facilities/edit/bayview/", {"lat": 39.41, "lon": -77.41, "services": ""})
    moved = Facility.objects.get(key="bayview")
    assert (moved.jurisdiction_id, moved.services, moved.code) == ("frederick", [], "201")
    assert Entry.objects.get(kind="directory").summary == "Facility Bayview changed: lat, lon, services"


@pytest.mark.parametrize(
    ("path", "sent", "field"),
    [
        ("facilities/edit/meritus", {"code": "221"}, "code"),
        ("facilities/edit/meritus", {"lon": "77.7"}, "lon"),
        ("facilities/edit/meritus", {"other_names": "x" * 200}, "other_names"),
        ("contacts/edit/emrc", {"backup": "emrc"}, "backup"),
        ("contacts/new", {"key": "emrc", "name": "Twin"}, "key"),
        ("accounts/new", {"username": "new", "role": "operator", "password": "short"}, "password"),
        (
            "accounts/new",
            {"username": "new", "role": "flight_crew", "unit": "T3", "password": PASSWORD},
            "unit",
        ),
    ],
)
def test_a_bad_value_is_refused_beside_its_field(office, path, sent, field):
    response = office.post(f"/directory/{path}/", sent)
    assert (response.status_code, list(response.json()["fields"])) == (422, [field])


def test_adding_an_aircraft_and_removing_a_landing_zone(office):
    point = {"lat": 39.4, "lon": -77.4}
    aircraft = {"callsign": "Trooper 9", "service": "State Police", "base_name": "Frederick", "active": "on"}
    office.post("/directory/aircraft/new/", aircraft | point)
    assert Aircraft.objects.get(callsign="Trooper 9").active
    office.post("/directory/landing-zones/new/", {"name": "Ball field", **point})
    office.post(f"/directory/landing-zones/{LandingZone.objects.get().pk}/remove/")
    assert not LandingZone.objects.exists()


def test_an_accounts_life(office):
    fields = {"username": "nurse", "password": PASSWORD, "role": "hospital", "is_active": "on"}
    assert "needs a facility" in office.post("/directory/accounts/new/", fields).json()["detail"]
    office.post("/directory/accounts/new/", fields | {"facility": "meritus", "region": "II"})
    nurse = User.objects.get(username="nurse")
    assert (nurse.check_password(PASSWORD), nurse.facility_id, nurse.region_id) == (True, "meritus", None)

    office.post(f"/directory/accounts/{nurse.pk}/password/", {"password": PASSWORD.upper()})
    assert User.objects.get(pk=nurse.pk).check_password(PASSWORD.upper())

    office.post(f"/directory/accounts/edit/{nurse.pk}/", {"is_active": ""})
    assert not User.objects.get(pk=nurse.pk).is_active


@pytest.mark.parametrize("sent", [{"is_active": ""}, {"role": "operator"}])
def test_a_supervisor_cannot_lock_themselves_out(office, user, sent):
    assert office.post(f"/directory/accounts/edit/{user('supervisor').pk}/", sent).status_code == 409


def test_crews_of_two_jurisdictions_cannot_share_a_unit_and_so_each_others_reports(office, user):
    user("medic-26")
    crew = {
        "username": "night",
        "password": PASSWORD,
        "role": "ambulance",
        "unit": "medic 26",
        "is_active": "on",
    }
    refusal = office.post("/directory/accounts/new/", crew | {"jurisdiction": "cecil"}).json()
    assert refusal["fields"]["unit"].startswith("medic-26 has that unit")
    assert office.post("/directory/accounts/new/", crew | {"jurisdiction": "frederick"}).status_code == 200


def test_a_supervisors_open_page_cannot_replace_its_own_password(office, user):
    answer = office.post(f"/directory/accounts/{user('supervisor').pk}/password/", {"password": PASSWORD})
    assert "My account" in answer.json()["detail"]
    assert not user("supervisor").check_password(PASSWORD)


def test_a_new_jurisdiction_can_declare_an_alert_at_once(office, api):
    office.post(
        "/directory/jurisdictions/new/", {"key": "adams", "name": "Adams", "state": "PA", "fips": "42001"}
    )
    api("operator").post("/alerts", {"kind": "blue", "jurisdiction": "adams", "reason": "Snow"}, 201)
    assert Contact.objects.get(key="dispatch:adams").name == "Adams County 911"


def test_an_aircraft_on_a_mission_stays_in_the_fleet(office, api):
    operator = api("operator")
    number = operator.post("/missions", {"location": "Denton"})["number"]
    operator.post(f"/missions/{number}/aircraft", {"callsign": "Trooper 6"})
    assert office.post("/directory/aircraft/edit/Trooper 6/", {"active": ""}).status_code == 409
    assert Aircraft.objects.get(pk="Trooper 6").active
