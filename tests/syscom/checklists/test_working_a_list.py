import pytest

from syscom.checklists.calls import Call, open_checklist, set_calls
from syscom.checklists.queries import call_down
from syscom.journal.changes import changing

HOSPITAL = Call("hospital", "Meritus", "Landing at 14:30.", contact_key="facility:meritus")
POLICE = Call("police", "Campus Police", "Clear the pad.")


@pytest.fixture
def checklist(clock):
    with changing(None) as change:
        return open_checklist(change, "test:1", "A test", desk="dispatch:frederick")


def state(checklist, *calls):
    with changing(None) as change:
        return {step.key: step for step in set_calls(change, checklist, calls)}


def test_a_finished_step_keeps_its_words_and_an_unneeded_one_is_withdrawn(checklist, pages):
    steps = state(checklist, HOSPITAL, POLICE)
    pages("frederick-911").post(f"/steps/{steps['hospital'].pk}/done/")
    steps = state(checklist, Call("hospital", "Meritus", "Landing at 14:50."))
    assert (steps["hospital"].state, steps["hospital"].text) == ("done", "Landing at 14:30.")
    assert steps["police"].state == "withdrawn"
    assert pages("operator").post(f"/steps/{steps['police'].pk}/done/").status_code == 409


def test_told_is_refused_when_the_words_changed_under_the_caller(checklist, pages):
    seen = state(checklist, HOSPITAL)["hospital"]
    state(checklist, Call("hospital", "Meritus", "Landing at 14:50."))
    response = pages("operator").post(f"/steps/{seen.pk}/done/", {"revision": seen.revision})
    assert response.status_code == 409
    assert call_down(checklist).next == seen


def test_no_answer_offers_the_backup_then_lets_others_by_then_alarms(checklist, pages, api, clock):
    steps = state(checklist, HOSPITAL, POLICE)
    unanswered = f"/steps/{steps['hospital'].pk}/no-answer/"
    pages("operator").post(unanswered)
    assert call_down(checklist).next.backup_to_try.name == "EMRC"
    pages("operator").post(unanswered)
    assert call_down(checklist).next.party == "Campus Police"
    clock.advance(minutes=2)
    assert call_down(checklist).next.party == "Meritus"
    assert api("frederick-911").alarms() == ["Try Meritus again"]
    pages("operator").post(f"/steps/{steps['hospital'].pk}/done/")
    assert api("frederick-911").alarms() == []


def test_a_skip_needs_a_reason_and_can_be_undone(checklist, pages):
    operator, step = pages("operator"), state(checklist, POLICE)["police"]
    assert "reason" in operator.post(f"/steps/{step.pk}/skip/", {"reason": " "}).json()["fields"]
    undo = operator.post(f"/steps/{step.pk}/skip/", {"reason": "Already there"}).json()["undo"]
    assert call_down(checklist).next is None
    operator.post(undo)
    assert call_down(checklist).next == step


def test_another_desk_is_refused(checklist, user, pages):
    user("washington-911", role="dispatch", jurisdiction_id="washington")
    step = state(checklist, POLICE)["police"]
    assert pages("washington-911").post(f"/steps/{step.pk}/done/").status_code == 403
    assert call_down(checklist).next == step


def test_no_answer_can_be_undone_unless_it_was_tried_again(checklist, pages, api, clock):
    operator, path = pages("operator"), f"/steps/{state(checklist, POLICE)['police'].pk}/no-answer/"
    first, second = operator.post(path).json(), pages("supervisor").post(path).json()
    assert operator.post(first["undo"]).status_code == 409
    pages("supervisor").post(second["undo"])
    operator.post(first["undo"])
    clock.advance(minutes=2)
    assert (call_down(checklist).next.attempts, api("frederick-911").alarms()) == (0, [])


def test_a_late_undo_leaves_a_call_that_someone_else_has_since_made(checklist, pages):
    path = f"/steps/{state(checklist, POLICE)['police'].pk}"
    undo = pages("operator").post(f"{path}/done/").json()["undo"]
    pages("supervisor").post(f"{path}/undo/")
    pages("supervisor").post(f"{path}/done/")
    assert pages("operator").post(undo).status_code == 409
    assert call_down(checklist).next is None
