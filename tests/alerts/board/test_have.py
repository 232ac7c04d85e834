from pathlib import Path
from xml.etree import ElementTree

import pytest
import xmlschema

from syscom.directory.models import Facility

SCHEMA = Path(__file__).parents[4] / "shared/samples/edxl-have-1.0/have.xsd"


def statuses(client):
    response = client.get("/api/v1/have.xml")
    assert response["Content-Type"].startswith("application/xml")
    return {
        hospital.find(".//{*}OrganisationName").get("{urn:oasis:names:tc:ciq:xnl:3}ID"): (
            hospital.findtext(".//{*}EMSTrafficStatus"),
            hospital.findtext(".//{*}EMSTrafficReason"),
        )
        for hospital in ElementTree.fromstring(response.content)
    }


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("mini_disaster", ("Closed", "Mini-Disaster")),
        ("code_black", ("Closed", "Code Black")),
        ("yellow", ("Advisory", "Yellow")),
        ("red", ("Advisory", "Red")),
        ("trauma_bypass", ("Advisory", "Trauma Bypass")),
        ("reroute", ("Advisory", "Re-Route")),
    ],
)
def test_an_alert_sets_the_traffic_status_until_it_ends(client, api, declare, kind, expected):
    alert = declare("operator", kind, facility="meritus")
    during = statuses(client)
    api("operator").post(f"/alerts/{alert['id']}/end", {"reason": "Over"})

    assert during.pop("meritus") == expected
    assert set(during.values()) == set(statuses(client).values()) == {("Normal", None)}
    assert len(during) == Facility.objects.count() - 1


def test_closed_outranks_advisory_and_no_typed_reason_is_published(client, declare):
    declare("meritus", "yellow", reason="A secret")
    declare("meritus", "mini_disaster", reason="A secret")
    assert statuses(client)["meritus"][0] == "Closed"
    assert b"secret" not in client.get("/api/v1/have.xml").content


def test_any_name_stays_text(client, db):
    Facility.objects.filter(key="meritus").update(name="A & B <Médical>\x0b")
    names = ElementTree.fromstring(client.get("/api/v1/have.xml").content).iterfind(".//{*}NameElement")
    assert "A & B <Médical>" in [name.text for name in names]


@pytest.mark.skipif(not SCHEMA.exists(), reason="needs the OASIS schemas")
def test_it_is_valid_against_the_oasis_schema(client, declare):
    schema = xmlschema.XMLSchema(str(SCHEMA), allow="local")
    declare("meritus", "code_black")
    declare("frederick", "yellow")
    assert list(schema.iter_errors(client.get("/api/v1/have.xml").content.decode())) == []
