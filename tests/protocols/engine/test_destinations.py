"""Each center's written criteria, at their edges."""

from dataclasses import replace

import pytest

from tests.protocols.engine.desk import Desk
from tests.protocols.engine.world import (
    CENTER,
    DENTON,
    EMMITSBURG,
    HAGERSTOWN,
    HAMPDEN,
    LIBRARY,
    OAKLAND,
    WALDORF,
    WESTMINSTER,
    at,
    parties,
    planned,
    said_to,
    with_facilities,
)

BAYVIEW, WASHINGTON = "bayview", "washington-hospital-center"
PLAIN_BURN = dict.fromkeys(
    ("burn_critical_area", "inhalation_injury", "electrical_burn", "chemical_burn"), False
)
DIRECTOR = "Director of Field Operations"


def bound(service, center=CENTER, scene=WESTMINSTER, destination=None, **patient):
    return planned(center, service=service, scene=scene, destination=destination, patients=[patient])


@pytest.mark.parametrize(
    ("service", "patient", "scene", "destination"),
    [
        ("adult_trauma", {"age": 14}, WESTMINSTER, "shock-trauma"),
        ("adult_trauma", {}, None, "shock-trauma"),
        ("adult_trauma", {"age": 13.9}, WESTMINSTER, "hopkins-pediatric"),
        ("pediatric_trauma", {"age": 14}, WESTMINSTER, "shock-trauma"),
        ("pediatric_trauma", {"age": 5}, WALDORF, "hopkins-pediatric"),
        ("adult_trauma", {"age": 40}, WALDORF, "capital-region"),
        ("adult_trauma", {"age": 40}, OAKLAND, "western-maryland"),
        ("spinal", {"age": 40, "neuro_deficit": True}, OAKLAND, "shock-trauma"),
        ("spinal", {}, OAKLAND, "shock-trauma"),
        ("spinal", {"age": 40, "neuro_deficit": False}, OAKLAND, "western-maryland"),
        ("spinal", {"age": 9}, OAKLAND, "hopkins-pediatric"),
        ("hyperbaric", {"age": 4}, OAKLAND, "shock-trauma"),
        ("hand", {"age": 4}, OAKLAND, "union-memorial"),
        ("burn", {"age": 40, "burn_percent": 60, "major_trauma": True}, WALDORF, "capital-region"),
        ("burn", {"age": 4, "burn_percent": 60, "major_trauma": True}, WALDORF, "hopkins-pediatric"),
        ("eye", {"age": 40, "major_trauma": True}, OAKLAND, "western-maryland"),
        *(("eye", {}, scene, "georgetown") for scene in (OAKLAND, EMMITSBURG, WALDORF)),
        *(("eye", {}, scene, "hopkins") for scene in (WESTMINSTER, DENTON)),
    ],
)
def test_the_suggested_center(service, patient, scene, destination):
    plan = bound(service, scene=scene, **patient)
    assert (plan.destination, plan.departures) == (destination, ())
    assert plan.flights[0].destination_is_suggested


@pytest.mark.parametrize(
    ("age", "percent", "degree", "also", "centers"),
    [
        (30, 21, 2, None, {BAYVIEW, WASHINGTON}),
        (30, 20, 2, None, {WASHINGTON}),
        (30, 19, 3, None, set()),
        (30, 40, 1, None, {WASHINGTON}),
        (15, 40, 2, None, {BAYVIEW}),
        (16, 20, 1, None, {WASHINGTON}),
        (9, 11, 2, None, {BAYVIEW}),
        (9, 10, 2, None, set()),
        (10, 11, 2, None, set()),
        (50, 11, 2, None, set()),
        (51, 11, 2, None, {BAYVIEW}),
        (59, 1, 1, None, set()),
        (60, 1, 1, None, {WASHINGTON}),
        (30, 2, 1, "burn_critical_area", {WASHINGTON}),
        (30, 2, 2, "burn_critical_area", {BAYVIEW, WASHINGTON}),
        (30, 2, 1, "inhalation_injury", {BAYVIEW, WASHINGTON}),
        (15, 2, 1, "electrical_burn", {BAYVIEW}),
        (16, 2, 1, "electrical_burn", {BAYVIEW, WASHINGTON}),
        (30, 2, 1, "chemical_burn", {BAYVIEW}),
    ],
)
def test_each_burn_center_applies_its_own_criteria(age, percent, degree, also, centers):
    findings = PLAIN_BURN | ({also: True} if also else {})
    plan = bound("burn", age=age, burn_percent=percent, burn_degree=degree, **findings)
    assert {each.facility: each.met for each in plan.suggestions} == dict.fromkeys(centers, True)


def test_a_suggestion_names_its_criterion_or_what_is_missing():
    met, maybe = bound("burn", age=30, chemical_burn=True).suggestions
    assert (met.criterion, met.source, met.met) == ("Chemical burn", "1982 protocols, IV.A.1", True)
    assert (maybe.facility, maybe.met) == (WASHINGTON, False)
    assert maybe.criterion.startswith("if age 16 or over, with 20%")


def test_shock_trauma_takes_adult_burns_only_when_the_burn_centers_are_full():
    one, both = (with_facilities(keys=keys, full=["burn"]) for keys in ([BAYVIEW], [BAYVIEW, WASHINGTON]))
    assert bound("burn", one, age=40, electrical_burn=True).destination == WASHINGTON
    assert bound("burn", both, age=40, electrical_burn=True).destination == "shock-trauma"
    assert not bound("burn", both, destination="shock-trauma", age=40).departures
    [only] = bound("burn", both, age=8, electrical_burn=True).suggestions
    assert (only.facility, only.caution) == (BAYVIEW, "Full")


@pytest.mark.parametrize(
    ("service", "usual", "backups"),
    [
        ("neonatal", {"bayview", "university", "hopkins"}, {"st-agnes", "sinai", "mercy"}),
        ("perinatal", {"hopkins", "university"}, {"bayview", "mercy", "st-agnes", "sinai"}),
    ],
)
def test_back_ups_are_suggested_only_when_every_usual_unit_is_full(service, usual, backups):
    nearly = bound(service, with_facilities(keys=usual - {"hopkins"}, full=[service]))
    assert (nearly.destination, {each.facility for each in nearly.suggestions}) == ("hopkins", usual)
    full = bound(service, with_facilities(keys=usual, full=[service]))
    assert {each.facility for each in full.suggestions[: len(backups)]} == backups


@pytest.mark.parametrize("turn", ["hopkins", "university"])
def test_the_perinatal_rotation(turn):
    first = bound("perinatal", replace(CENTER, perinatal_turn=turn)).suggestions[0]
    assert (first.facility, first.criterion) == (turn, "High-risk pregnancy; its turn in the rotation")


@pytest.mark.parametrize(
    ("service", "destination", "patient", "departs"),
    [
        ("adult_trauma", "shock-trauma", {"age": 13}, True),
        ("pediatric_trauma", "shock-trauma", {"age": 8, "family_at_shock_trauma": True}, False),
        ("hyperbaric", "shock-trauma", {"age": 8}, False),
        ("pediatric_trauma", "childrens-national", {"age": 8}, True),
        ("pediatric_trauma", "hopkins-pediatric", {"age": 14}, True),
        ("adult_trauma", "frederick", {"age": 40}, True),
        ("adult_trauma", "peninsula", {"age": 40}, False),
        ("burn", "shock-trauma", {"age": 40}, True),
        ("burn", BAYVIEW, {}, False),
        ("burn", WASHINGTON, {"age": 12}, True),
        ("burn", WASHINGTON, {"age": 40, "major_trauma": True}, True),
        ("eye", "georgetown", {}, True),
        ("eye", "carroll", {"age": 40, "major_trauma": True}, False),
    ],
)
def test_a_departure_adds_the_director(service, destination, patient, departs):
    plan = bound(service, destination=destination, **patient)
    assert plan.destination == destination
    assert len(plan.departures) == parties(plan.steps).count(DIRECTOR) == departs


def test_a_helicopter_within_the_city_is_a_departure():
    plan = planned(service="adult_trauma", destination="sinai", scene=HAMPDEN, transport="helicopter")
    assert [each.key for each in plan.departures] == ["air-within-city"]


def test_childrens_needs_approval_before_a_transfer_launches():
    def asked():
        return Desk(destination="childrens-national", origin="hospital", sending_facility="charles")

    assert not asked().to("Closest helicopter")
    assert asked().answer(DIRECTOR, "yes").plan.launch.decision == "launch"
    refused = asked().answer(DIRECTOR, "no")
    refused.finish(refused.open[0])
    assert parties(refused.steps) == ["Referring physician"]
    assert "The exception was refused" in refused.steps[0].text


@pytest.mark.parametrize("kind", ["mini_disaster", "code_black", "trauma_bypass", "capacity"])
def test_an_alert_at_the_destination_raises_a_consult_at_once(kind):
    desk = Desk(service="adult_trauma", destination="meritus", scene=HAGERSTOWN)
    assert not desk.to("Medical control")
    desk.center = with_facilities(keys=["meritus"], alerts=[kind])
    [consult] = desk.wait(3).to("Medical control")
    assert desk.deadlines()[consult.alarm].due_at == at(3)


def test_a_yellow_alert_does_not_divert_a_trauma_patient():
    plan = bound("adult_trauma", with_facilities(keys=["meritus"], alerts=["yellow"]), HAGERSTOWN)
    assert plan.destination == "meritus"
    assert "Medical control" not in parties(plan.steps)


def test_no_alert_closes_shock_trauma_to_a_spinal_injury():
    center = with_facilities(keys=["shock-trauma"], alerts=["code_black"], full=["spinal"])
    assert bound("adult_trauma", center, age=40).destination != "shock-trauma"
    plan = bound("spinal", center, age=40)
    assert plan.destination == "shock-trauma"
    said = said_to("Medical control", plan.steps)
    assert "on Code Black" in said
    assert "never closed" in said


@pytest.mark.parametrize(
    ("eta", "entrance"),
    [
        ("2026-03-10T08:59-04:00", "Adult Emergency Department"),
        ("2026-03-10T09:00-04:00", "Eye Emergency Room"),
        ("2026-03-13T20:59Z", "Eye Emergency Room"),
        ("2026-03-13T17:00-04:00", "Adult Emergency Department"),
        ("2026-03-14T12:00-04:00", "Adult Emergency Department"),
    ],
)
def test_wilmers_entrance_follows_the_local_time_of_arrival(eta, entrance):
    assert planned(service="eye", scene=DENTON, eta=eta).steps[-1].summary == entrance


def test_wilmer_falls_back_on_the_adult_emergency_department():
    backup = LIBRARY.party_by_key[LIBRARY.party_by_key["wilmer"].backup]
    assert backup.name == "Hopkins Adult Emergency Department"


def test_an_eye_patient_flies_when_the_eye_center_asks():
    desk = Desk(service="eye", scene=DENTON).answer("Wilmer", "fly")
    assert (desk.plan.launch.decision, desk.plan.departures) == ("launch", ())
    assert desk.to("Closest helicopter (Trooper 6)")
