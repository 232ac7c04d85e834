from datetime import UTC, datetime

import pytest

from alerts.status.models import Alert
from syscom.journal.queries import entries

MERITUS = {"facility": "meritus"}


@pytest.mark.parametrize(("neighbor", "is_warned"), [("waynesboro", True), ("frederick", False)])
def test_a_hospital_sees_if_its_nearest_neighbor_is_on_alert(pages, declare, neighbor, is_warned):
    declare("operator", "yellow", facility=neighbor)
    assert ("is already on" in pages("meritus").get("/alerts/declare/yellow/", MERITUS).text) == is_warned


def test_an_operator_names_the_caller_and_the_true_start(pages, clock):
    operator, form = (
        pages("operator"),
        {**MERITUS, "usual": "Full", "reason": "40 waiting", "started_at": "1315"},
    )
    assert list(operator.post("/alerts/declare/yellow/", form).json()["fields"]) == ["caller"]
    operator.post("/alerts/declare/yellow/", {**form, "caller": "Day charge"})
    assert entries("facility:meritus").get().remark.text == "Full. 40 waiting"
    assert "2026-06-09 13:15 · operator for Day charge" in pages("meritus").get("/hospital/").text


def test_a_shutdown_is_scheduled_in_local_time_and_never_in_the_past(pages, clock):
    nurse, form = pages("meritus"), {**MERITUS, "ground": "shutdown", "ed_only": "on"}
    refusal = nurse.post("/alerts/schedule/mini_disaster/", {**form, "started_at": "2026-06-09T02:00"})
    assert "has passed" in refusal.json()["fields"]["started_at"]
    nurse.post("/alerts/schedule/mini_disaster/", {**form, "started_at": "2026-06-10T02:00"})
    alert = Alert.objects.get()
    assert (alert.state, alert.ground, alert.ed_only) == ("scheduled", "shutdown", True)
    assert alert.started_at == datetime(2026, 6, 10, 6, tzinfo=UTC)


def test_a_mini_disaster_needs_its_ground(pages):
    refusal = pages("meritus").post("/alerts/declare/mini_disaster/", {**MERITUS, "reason": "Very busy"})
    assert "Choose the ground" in refusal.json()["detail"]


def test_typed_text_stays_text(api, pages, declare):
    alert = declare("meritus", "mini_disaster", reason="<script>one</script>")
    api("meritus").post(f"/alerts/{alert['id']}/justification", {"text": "<script>two</script>"})
    for username in ("meritus", "region-ii"):
        page = pages(username).get("/review/" if username == "region-ii" else "/hospital/").text
        assert "&lt;script&gt;one" in page
        assert "&lt;script&gt;two" in page
        assert "<script>" not in page


def test_a_mistyped_start_does_not_schedule_a_closure(pages, clock):
    form = {**MERITUS, "ground": "utility", "caller": "Day charge", "started_at": "1415"}
    assert "in the future" in pages("operator").post("/alerts/declare/mini_disaster/", form).json()["detail"]
