"""What is remembered of the directory follows every edit, however it was made."""

import pytest
from django.db import connection, transaction

from syscom.directory.models import Facility, LandingZone


def test_a_landing_zone_is_found_from_its_adding_to_its_removal(api):
    def latitude(status=200):
        return operator.get("/locate", q="Quarry Pad Nine", status=status).get("lat")

    operator = api("operator")
    assert latitude(422) is None
    zone = LandingZone.objects.create(name="Quarry Pad Nine", lat=39.5, lon=-77)
    assert latitude() == 39.5
    with transaction.atomic():
        LandingZone.objects.update(lat=39.25)
        assert latitude() == 39.25
        transaction.set_rollback(True)
    assert latitude() == 39.5
    zone.delete()
    assert latitude(422) is None


@pytest.mark.parametrize("path", ["/console/", "/board/"])
def test_a_page_shows_an_edit_made_behind_its_back(pages, path):
    operator = pages("operator")
    assert "Hub City" not in operator.get(path).text
    with connection.cursor() as cursor:
        cursor.execute("UPDATE directory_facility SET short_name = 'Hub City' WHERE key = 'meritus'")
    assert "Hub City" in operator.get(path).text


def test_a_plan_stops_suggesting_a_center_that_is_made_inactive(api):
    facts = {"service": "adult_trauma", "location": "Hagerstown", "patients": [{"age": 40, "category": "A"}]}
    operator = api("operator")
    assert operator.post("/plan", facts)["destination"] == "meritus"
    Facility.objects.filter(key="meritus").update(active=False)
    assert operator.post("/plan", facts)["destination"] != "meritus"
