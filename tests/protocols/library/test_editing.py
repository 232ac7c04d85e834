"""A supervisor changes a protocol through the pages."""

import pytest
from django.core.management import CommandError, call_command

from protocols.library.models import Draft, Version
from syscom.directory.models import Contact
from tests.protocols.conftest import BURN

from .conftest import BURNS, HAND, hidden_fields, in_force, words

QUESTION = "and the vital signs?"
SAMPLE = {"location": "Emmitsburg", "service": "burn", "destination": "Bayview", "category": "A", "age": 54}
STROKE = """format: 1
parties:
  stroke-team: {name: Stroke team, channel: Pager, backup: emrc}
protocols:
  carroll-stroke:
    title: Stroke to Carroll
    source: Center order 12
    for: {destination: carroll}
    request:
      - {id: team, to: stroke-team, summary: Page the team, say: A stroke patient is coming.}
"""


def says(case, text):
    return any(text in step["text"] for step in case["steps"])


def test_a_mistake_is_named_by_its_line_and_cannot_be_published(edit):
    window = edit()
    line = window.text.splitlines().index("      to: city-fire") + 1
    findings = window.replace("to: city-fire", "to: city-fyre")
    assert f">Line {line}</a>, step ambulance" in findings
    assert "city-fyre" in findings

    refusal = window.publish()
    assert refusal.status_code == 422
    assert f"{BURNS}, line {line}" in refusal.json()["detail"]
    assert Version.objects.count() == 1
    assert "to: city-fyre" in edit().text
    assert "no preview" in words(window.client.post("/protocols/edit/preview/", SAMPLE))


def test_only_its_author_sees_a_draft_in_the_preview(edit):
    mine, theirs = edit(), edit(username="deputy")
    mine.replace(QUESTION, "and the time of the burn?")
    assert "the time of the burn" in words(mine.client.post("/protocols/edit/preview/", SAMPLE))
    assert QUESTION in words(theirs.client.post("/protocols/edit/preview/", SAMPLE))
    assert QUESTION in words(mine.client.post("/protocols/preview/", SAMPLE))


def test_a_mission_keeps_its_version_through_publishing_and_going_back(edit, mission):
    first, before = Version.objects.latest(), mission(BURN)
    window = edit()
    window.replace(QUESTION, "and the time of the burn?")
    review = window.client.get("/protocols/review/")
    assert (review.text.count("<del>"), review.text.count("<ins>")) == (1, 1)
    assert window.publish("Bayview asked for it").status_code == 200
    assert not Draft.objects.exists()
    during = mission(BURN)

    page = f"/protocols/versions/{first.pk}/"
    going_back = {**hidden_fields(window.client.get(page)), "note": "Too slow"}
    assert window.client.post(page, going_back).status_code == 200
    after = mission(BURN)

    cases = [before, during, after]
    for case in cases:
        case.patch(what_happened="Kitchen fire")
    assert [says(case, "time of the burn") for case in cases] == [False, True, False]
    assert [says(case, QUESTION) for case in cases] == [True, False, True]
    listed = words(window.client.get("/protocols/versions/"))
    assert "supervisorBayview asked for it" in listed
    assert f"Back to version {first.pk}: Too slow" in listed


def test_publishing_needs_a_note_and_a_change(edit):
    window = edit()
    window.replace(QUESTION, "and the pulse?")
    assert "note" in window.publish(note=" ").json()["fields"]
    window.replace("and the pulse?", QUESTION)
    assert not Draft.objects.exists()
    assert "no unpublished changes" in words(window.client.get("/protocols/review/"))


def test_drafts_of_different_files_are_both_kept(edit):
    mine, theirs = edit(), edit(HAND, "deputy")
    mine.replace(QUESTION, "and the pulse?")
    theirs.save(theirs.text + "# Reviewed.\n")
    assert (theirs.publish().status_code, mine.publish().status_code) == (200, 200)
    assert "and the pulse?" in in_force(BURNS)
    assert in_force(HAND).endswith("# Reviewed.\n")


@pytest.mark.parametrize("typed_before_they_published", [True, False])
def test_nobody_overwrites_a_colleague_unknowingly(edit, typed_before_they_published):
    mine, theirs = edit(), edit(username="deputy")
    theirs.replace("minutes_before_eta: 15", "minutes_before_eta: 20")
    if typed_before_they_published:
        assert "deputy also has a draft" in mine.replace(QUESTION, "and the pulse?")
    theirs.publish()
    assert "were published after you began" in mine.replace("Age, burn size", "Age, size")

    assert mine.publish().status_code == 409
    assert "minutes_before_eta: 20" in in_force(BURNS)
    review = mine.client.get("/protocols/review/")
    assert "<ins>      minutes_before_eta: 20</ins>" in review.text
    mine.client.post(f"/protocols/edit/keep/{BURNS}", hidden_fields(review))
    assert mine.publish().status_code == 200
    assert in_force(BURNS) == mine.text


def test_only_what_was_reviewed_takes_force(edit):
    window = edit()
    first = f"/protocols/versions/{Version.objects.latest().pk}/"
    window.replace(QUESTION, "and the pulse?")
    reviewed = hidden_fields(window.client.get("/protocols/review/"))
    window.replace("minutes_before_eta: 15", "minutes_before_eta: 1")
    assert window.client.post("/protocols/review/", {**reviewed, "note": "Pulse"}).status_code == 409

    window.publish()
    reviewed = hidden_fields(window.client.get(first))
    other = edit(HAND, "deputy")
    other.save(other.text + "# Reviewed.\n")
    other.publish()
    assert window.client.post(first, {**reviewed, "note": "Undo"}).status_code == 409


def test_a_second_window_does_not_save_over_the_first_unasked(edit):
    one, two = edit(), edit()
    one.replace(QUESTION, "and the pulse?")
    assert two.save("format: 1\n").status_code == 409
    assert edit().text == one.text
    assert two.save("format: 1\n", overwrite="true").status_code == 200
    assert edit().text == "format: 1\n"


def test_a_new_file_brings_a_protocol_and_its_contact_and_can_be_removed(edit, pages, mission):
    client, name = pages("supervisor"), "protocols/stroke.yaml"
    client.post("/protocols/edit/add/", {"name": name})
    window = edit(name)
    window.save(STROKE.replace("\n", "\r\n"))
    assert "No hospital has the key “carrol”" in window.replace("destination: carroll", "destination: carrol")
    assert "No hospital" not in window.replace("carrol}", "carroll}")
    landing = window.publish().json()["go"]

    assert in_force(name) == STROKE
    assert Contact.objects.get(key="stroke-team").backup_id == "emrc"
    assert "need a telephone number in the center's contacts: Stroke team" in words(client.get(landing))
    assert mission(destination="carroll").steps(party="Stroke team")

    client.post(f"/protocols/edit/remove/{name}")
    assert "Your draft removes this file" in words(client.get(f"/protocols/edit/file/{name}"))
    window.publish()
    assert in_force(name) is None


def test_removing_the_sectors_checklist_draws_a_warning(pages):
    client = pages("supervisor")
    review = client.post("/protocols/edit/remove/transportation-sector.yaml").json()["go"]
    assert "The checklist “transportation-sector” is gone" in words(client.get(review))


@pytest.mark.parametrize("name", ["../up.yaml", "/top.yaml", "notes.txt", "Two Words.yaml", "", BURNS])
def test_a_bad_file_name_is_refused(pages, name):
    assert "name" in pages("supervisor").post("/protocols/edit/add/", {"name": name}).json()["fields"]


def test_any_text_is_kept_exactly_until_it_is_discarded(edit):
    text = "\n</textarea><b>{{ x }}</b> é\t\n\n"
    window = edit()
    window.save(text)
    assert edit().text == text
    assert "<b>{{" not in window.client.get("/protocols/review/").text
    assert window.save("a\0b").status_code == 422
    window.client.post(f"/protocols/edit/discard/{BURNS}")
    assert edit().text == in_force(BURNS)


def test_a_protocol_leads_to_its_place_in_its_file(pages):
    line = in_force(BURNS).splitlines().index("  bayview-hospital:") + 1
    found = pages("supervisor").get("/protocols/edit/?protocol=bayview-hospital")
    assert found.url == f"/protocols/edit/file/{BURNS}?sample=bayview-hospital#L{line}"


def test_an_operator_reads_but_does_not_edit(pages):
    client = pages("operator")
    assert "/protocols/edit/" not in client.get("/protocols/").text
    for path in (f"edit/save/{BURNS}", "edit/add/", "review/", "versions/1/", f"updates/decline/{BURNS}"):
        assert client.post(f"/protocols/{path}").status_code == 403


def test_a_library_travels_as_a_folder(db, tmp_path):
    folder = tmp_path / "protocols"
    call_command("export_protocols", folder)
    (folder / "stroke.yaml").write_text(STROKE.replace("to: stroke-team", "to: nobody"))
    with pytest.raises(CommandError, match=r"stroke\.yaml, line 10"):
        call_command("publish_protocols", folder)
    (folder / "stroke.yaml").write_bytes(STROKE.replace("\n", "\r\n").encode("utf-8-sig"))
    call_command("publish_protocols", folder)
    assert in_force("stroke.yaml") == STROKE


def test_a_file_named_yml_is_not_passed_over(db, tmp_path):
    folder = tmp_path / "protocols"
    call_command("export_protocols", folder)
    (folder / "stroke.yml").write_text(STROKE)
    for command in ("check_protocols", "publish_protocols"):
        with pytest.raises(CommandError, match=r"Rename .*stroke\.yml to end in \.yaml"):
            call_command(command, folder)
