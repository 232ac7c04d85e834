import pytest

from syscom.accounts.roles import Role
from syscom.checklists.models import Step


@pytest.fixture
def declare(api, clock):
    """declare("meritus", "yellow") as that account, through the API."""

    def declare(username, kind, status=201, **fields):
        return api(username).post("/alerts", {"kind": kind, "reason": "Because", **fields}, status)

    return declare


@pytest.fixture
def outsiders(user):
    """Accounts with the demo's roles, but at other places."""
    user("washington-ems", role=Role.EMS_OFFICER, jurisdiction_id="washington")
    user("washington-911", role=Role.DISPATCH, jurisdiction_id="washington")
    user("region-iii", role=Role.REGIONAL_ADMIN, region_id="III")
    user("medic-75", role=Role.AMBULANCE, unit="Medic 75", jurisdiction_id="washington")


@pytest.fixture
def calls_owed(db):
    def calls_owed(jurisdiction):
        steps = Step.objects.filter(checklist__desk=f"dispatch:{jurisdiction}", state="open")
        return list(steps.order_by("checklist", "position"))

    return calls_owed
