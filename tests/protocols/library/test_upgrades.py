"""A release that ships other protocols starts on a center's data."""

import shutil
from pathlib import Path

import pytest
from django.core.management import call_command

from protocols.library import shipped
from protocols.library.models import Version

from .conftest import BURNS, HAND, hidden_fields, in_force, words

PARTIES = "parties.yaml"


@pytest.fixture
def upgrade(db, tmp_path, monkeypatch):
    """Adds text to the end of the shipped files that are named, or with None removes them, and starts."""
    data = Path(shutil.copytree(shipped.DATA, tmp_path / "data"))
    monkeypatch.setattr(shipped, "DATA", data)

    def upgrade(additions):
        for name, addition in additions.items():
            if addition is None:
                (data / name).unlink()
            else:
                with (data / name).open("a") as file:
                    file.write(addition)
        call_command("load_reference")

    return upgrade


@pytest.fixture
def edited_burns(edit):
    window = edit()
    window.save(window.text + "# Ours.\n")
    window.publish()
    return window


def test_an_unedited_library_follows_the_release(upgrade):
    upgrade({HAND: "# New.\n", "extra.yaml": "format: 1\n"})
    assert Version.objects.latest().files == shipped.shipped_files()
    upgrade({"extra.yaml": None})
    upgrade({})
    assert Version.objects.latest().files == shipped.shipped_files()
    assert Version.objects.count() == 3


def test_edits_stay_while_other_files_are_updated_and_the_supervisor_is_told(
    clock, upgrade, edited_burns, api
):
    upgrade({BURNS: "# New.\n", HAND: "# New.\n"})
    assert in_force(BURNS) == edited_burns.text
    assert in_force(HAND).endswith("# New.\n")
    clock.advance(seconds=1)
    assert api("supervisor").alarms() == [f"An update to {BURNS} awaits your decision"]
    assert api("operator").alarms() == []
    page = edited_burns.client.get("/protocols/updates/")
    assert "<del># Ours.</del>" in page.text
    assert "<ins># New.</ins>" in page.text

    edited_burns.client.post(f"/protocols/updates/decline/{BURNS}")
    upgrade({})
    assert api("supervisor").alarms() == []
    assert "None is waiting" in words(edited_burns.client.get("/protocols/updates/"))
    upgrade({BURNS: "# Newer.\n"})
    assert in_force(BURNS) == edited_burns.text
    assert "# Newer." in words(edited_burns.client.get("/protocols/updates/"))


def test_a_file_follows_releases_again_once_the_shipped_text_is_published(upgrade, edited_burns):
    upgrade({BURNS: "# New.\n"})
    edited_burns.client.post(f"/protocols/updates/take/{BURNS}")
    edited_burns.publish()
    assert "None is waiting" in words(edited_burns.client.get("/protocols/updates/"))
    upgrade({BURNS: "# Newer.\n"})
    assert in_force(BURNS).endswith("# New.\n# Newer.\n")


def test_an_update_that_needs_an_edited_file_is_held_and_the_rest_go_in(upgrade, edit):
    window = edit(PARTIES)
    window.save(window.text + "# Ours.\n")
    window.publish()
    upgrade(
        {
            PARTIES: "# New.\n",
            "lab.yaml": "format: 1\nsequences:\n  lab: [{id: a, to: not-ours, summary: Ring, say: Hello.}]\n",
            HAND: "# New.\n",
        }
    )
    assert (in_force(PARTIES), in_force("lab.yaml")) == (window.text, None)
    assert in_force(HAND).endswith("# New.\n")
    told = words(window.client.get("/protocols/updates/"))
    assert "does not fit with this center's other files. Taking the shipped lab.yaml" in told


def test_going_back_from_an_upgrade_outlasts_the_next_one(upgrade, pages):
    client, first = pages("supervisor"), Version.objects.latest()
    upgrade({HAND: "# New.\n"})
    page = f"/protocols/versions/{first.pk}/"
    client.post(page, {**hidden_fields(client.get(page)), "note": "Not yet trained on it"})
    upgrade({})
    upgrade({HAND: "# Newer.\n"})
    assert in_force(HAND) == first.files[HAND]


def test_an_upgrade_under_a_draft_is_shown_before_the_draft_can_replace_it(upgrade, edit):
    window = edit()
    window.save(window.text + "# Ours.\n")
    upgrade({BURNS: "# New.\n"})
    assert window.publish().status_code == 409


def test_a_library_stored_in_format_1_still_opens_and_plans(db, mission):
    """Centers keep such files for years. If this fails, change the code and never the file."""
    call_command("publish_protocols", Path(__file__).parent / "format_1")
    case = mission()
    case.assign("Trooper 1")
    case.make_calls()
    case.stamp("lifted", "on_scene", "left_scene")
    case.eta(25)
    steps = [step for step in case["steps"] if step["state"] != "withdrawn"]
    assert {(step["party"], step["text"], step["minutes_before_eta"]) for step in steps} == {
        ("Trooper 1", "Launch to Rising Sun.", None),
        ("Trauma desk", "Do you accept?", None),
        ("Pad crew", "Trooper 1 lands at 14:25.", 10),
    }
