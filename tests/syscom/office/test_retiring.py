"""A facility with business in hand stays active, whichever way it is edited."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from syscom.directory.models import Facility

FILE = b"Name,Active\nMeritus Medical Center,no\n"
EDIT = "/directory/facilities/edit/meritus/"
HERE = {"facility": "meritus", "reason": "Because"}
TOMORROW = "2026-06-10T08:00:00-04:00"
# What begins it, how the refusal names it, and what finishes it.
BUSINESS = {
    "alert": ("/alerts", {"kind": "yellow", **HERE}, "Yellow is in force", "/alerts/{id}/end"),
    "scheduled": (
        "/alerts",
        {"kind": "mini_disaster", "started_at": TOMORROW, **HERE},
        "Mini-Disaster is scheduled for 2026-06-10 08:00",
        "/alerts/{id}/end",
    ),
    "ambulance": (
        "/offloads",
        {"facility": "meritus", "unit": "Medic 7"},
        "Medic 7 is waiting there",
        "/offloads/{id}/placed",
    ),
    "mission": (
        "/missions",
        {"service": "adult_trauma", "destination": "meritus"},
        "mission {number} is bound for it",
        "/missions/{number}/cancel",
    ),
}


@pytest.mark.parametrize("business", BUSINESS)
def test_a_facility_stays_active_until_its_business_is_finished(api, pages, clock, business):
    begin, body, cause, finish = BUSINESS[business]
    program, office = api("supervisor"), pages("supervisor")
    begun = program.post(begin, body)
    refusal = f"Meritus can’t be made inactive yet: {cause.format(**begun)}."

    assert office.post(EDIT, {"active": ""}).json()["fields"] == {"active": refusal}
    problems = program.post("/facilities/import", FILE, 422, content_type="text/csv")["problems"]
    assert [(each["line"], each["cause"]) for each in problems] == [(2, refusal)]
    upload = {"step": "import", "file": SimpleUploadedFile("facilities.csv", FILE)}
    assert refusal in office.post("/directory/facilities/import/", upload).json()["html"]
    assert Facility.objects.get(pk="meritus").active

    program.post(finish.format(**begun), {"reason": "Over"} if business == "mission" else None)
    program.post("/facilities/import", FILE, content_type="text/csv")
    assert not Facility.objects.get(pk="meritus").active


def test_nothing_begins_or_resumes_at_an_inactive_facility(api, pages, clock):
    program, office = api("supervisor"), pages("supervisor")
    alert = program.post("/alerts", {"kind": "red", **HERE})["id"]
    wait = program.post("/offloads", {"facility": "meritus", "unit": "Medic 7"})["id"]
    program.post(f"/alerts/{alert}/end")
    program.post(f"/offloads/{wait}/placed")
    assert office.post(EDIT, {"active": ""}).status_code == 200

    answers = [
        api("meritus").post("/alerts", {"kind": "yellow", "reason": "Full"}, 409),
        office.post(f"/console/alerts/{alert}/resume/").json(),
        office.post(f"/offloads/{wait}/resume/").json(),
    ]
    assert all(each["detail"].startswith("Meritus is inactive") for each in answers), answers
