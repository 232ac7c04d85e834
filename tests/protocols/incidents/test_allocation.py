"""POST /allocation and the seating of units, against the rulings and against exhaustive search."""

import subprocess
import sys
from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocols.incidents.allocation.beds import allocate
from protocols.incidents.allocation.seats import seat
from protocols.incidents.allocation.terms import Casualty, Hospital, Triage, UnitKind, Vehicle

services = st.frozensets(st.sampled_from(["burn", "adult_trauma", "eye"]))
capacities = st.fixed_dictionaries(dict.fromkeys(Triage, st.sampled_from([1, 2, 1, 3, 0, None])))
minutes = st.integers(0, 5) | st.floats(0, 200)


def score(triage, patients, places, hospitals):
    """Lower is better, or None for a plan that breaks a limit."""
    used = Counter(filter(None, places))
    if any(count > (hospital.capacity[triage] or 0) for hospital, count in used.items()):
        return None
    if any(place and patient.needs - place.services for patient, place in zip(patients, places, strict=True)):
        return None
    nearest = sorted(hospitals, key=lambda hospital: hospital.minutes)[:2]
    if triage == Triage.MINOR:
        cost = sum(used[hospital] for hospital in nearest)
    else:
        cost = round(sum(hospital.minutes * count for hospital, count in used.items()), 6)
    return places.count(None), cost, [place is None for place in places]


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.sampled_from(Triage), services.map(lambda all: all - {"eye"})), max_size=5),
    st.lists(st.tuples(minutes, services, capacities), max_size=4),
    st.none() | st.sampled_from(Triage),
)
def test_no_plan_is_better(people, places, only_class):
    everyone = [Casualty(str(tag), only_class or triage, needs) for tag, (triage, needs) in enumerate(people)]
    hospitals = [Hospital(str(key), *fields) for key, fields in enumerate(places)]
    plan = allocate(everyone, hospitals)
    for triage in Triage:
        patients = [patient for patient in everyone if patient.triage == triage]
        every_plan = product([None, *hospitals], repeat=len(patients))
        best = min(filter(None, (score(triage, patients, each, hospitals) for each in every_plan)))
        assert score(triage, patients, [plan[patient.tag] for patient in patients], hospitals) == best


def patient(tag, triage="immediate", *needs):
    return {"tag": tag, "triage": triage, "needs": needs}


def hospital(key, minutes, *services, **capacity):
    return {"facility": key, "minutes": minutes, "services": services, "capacity": capacity}


@pytest.fixture
def ask(api):
    def ask(patients, hospitals, status=None, account="transport"):
        reply = api(account).post("/allocation", {"patients": patients, "hospitals": hospitals}, status)
        return reply["detail"] if status else [(each["facility"], each["reason"]) for each in reply["items"]]

    return ask


def test_a_plain_patient_does_not_take_the_last_burn_bed(ask):
    hospitals = [hospital("bayview", 5, "burn", immediate=1), hospital("sinai", 20, immediate=1)]
    assert ask([patient("1", "IMMEDIATE"), patient("2", "Immediate", "burn")], hospitals) == [
        ("sinai", "Next nearest hospital with room: closer IMMEDIATE beds go to other patients."),
        ("bayview", "Nearest burn center with room."),
    ]


def test_unknown_capacity_is_not_used(ask):
    hospitals = [hospital("a", 1, immediate=None), hospital("b", 2, minor=9), {"facility": "c", "minutes": 3}]
    assert ask([patient("1")], hospitals, account="operator") == [
        (None, "No hospital has a free IMMEDIATE bed. Capacity is unknown at 3.")
    ]


def test_minor_patients_leap_frog_the_two_nearest_while_others_have_room(ask):
    hospitals = [
        hospital("far", 40, minor=1),
        hospital("first", 5, minor=9),
        hospital("second", 6),
        hospital("third", 7, minor=1),
    ]
    places = ask([patient(tag, "minor") for tag in "abc"], hospitals)
    assert [key for key, _ in places] == ["third", "far", "first"]


@pytest.mark.parametrize(
    ("patients", "hospitals", "cause"),
    [
        ([patient("7"), patient("7")], [], "“7” is listed 2 times"),
        ([], [hospital("a", 1), hospital("a", 2)], "“a” is listed 2 times"),
        ([patient("7", "purple")], [], "patients.0.triage"),
        ([patient("7", "minor", "")], [], "patients.0.needs.0"),
        ([], [hospital("a", -1)], "hospitals.0.minutes"),
        ([], [hospital("a", 1, minor=-1)], "capacity.minor"),
        ([], [hospital("a", 1, minor=1.5)], "capacity.minor"),
        ([], [hospital("a", 1, minor=True)], "capacity.minor"),
        ([], [hospital("a", 1, imediate=1)], "capacity.imediate"),
    ],
)
def test_bad_input_names_its_cause(ask, patients, hospitals, cause):
    assert cause in ask(patients, hospitals, 422)


def test_only_the_sector_and_the_console_may_ask(ask):
    assert "role" in ask([], [], 403, account="meritus")


def test_helicopters_fly_the_farthest_critical_patients_and_buses_take_only_minor_ones():
    near, far = (Hospital(key, minutes, frozenset(), {}) for key, minutes in [("near", 5), ("far", 50)])
    bound_for = {"m1": far, "d1": far, "i1": near, "i2": far, "m2": far, "d2": near, "i3": None}
    classes = {"i": Triage.IMMEDIATE, "d": Triage.DELAYED, "m": Triage.MINOR}
    kinds = [UnitKind.AMBULANCE, UnitKind.BUS, UnitKind.BUS, UnitKind.AMBULANCE, UnitKind.HELICOPTER]
    loads = seat(
        [Casualty(tag, classes[tag[0]]) for tag in bound_for],
        bound_for,
        [Vehicle(key, kind, 2) for key, kind in enumerate(kinds)],
    )
    assert [(load.vehicle and load.vehicle.key, [each.tag for each in load.patients]) for load in loads] == [
        (0, ["i1"]),
        (4, ["i2"]),
        (3, ["d1"]),
        (None, ["d2"]),
        (1, ["m1", "m2"]),
    ]


def test_the_timer_worker_never_loads_the_solver():
    script = (
        "import django, sys; django.setup(); import syscom.timers.tasks; sys.exit('highspy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
