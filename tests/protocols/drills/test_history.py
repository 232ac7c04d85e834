from django.db import connection

from protocols.drills.history import invent_history
from protocols.missions.models import Mission
from tests.sheets import column, exported

YEARS = "?from=2024-01-01&to=2026-12-31"


def test_invented_history_is_marked_raises_nothing_and_leaves_room_for_real_missions(
    api, pages, clock, mission
):
    invent_history(alerts=300, offloads=100, missions=40)
    connection.check_constraints()
    reader = pages("supervisor")

    assert set(column(exported(reader, "/history/", "missions"), "Invented")) == {"yes"}
    assert (
        column(exported(reader, f"/reports/alerts/log/{YEARS}", "log"), "Declared by")
        == ["Invented for the demo"] * 300
    )
    latest = Mission.objects.latest("requested_at")
    assert "This mission never happened" in reader.get(f"/history/{latest}/").text
    for path in (latest.get_absolute_url(), f"/reports/missions/{YEARS}", f"/reports/alerts/council/{YEARS}"):
        assert reader.get(path).status_code == 200

    clock.advance(days=3)
    assert (
        api("supervisor").alarms()
        == api("region-ii").alarms()
        == api("operator").get("/missions")["items"]
        == []
    )
    assert int(mission().number[3:]) == int(latest.number[3:]) + 1
