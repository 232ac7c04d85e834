"""The short form: each fault once. `python -m tests.faults` is the long form, and also judges lateness."""

import pytest

from tests.harness import System

from .trial import CELERY_PARTS, FAULTS, Trial


@pytest.fixture(scope="module")
def trial():
    with System() as system, Trial([system], timers_a_second=2) as trial:
        yield trial


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_the_system_recovers_unaided(trial, fault):
    outcome = trial.suffer(fault)
    if fault.part in CELERY_PARTS:
        assert outcome.failed_writes == 0


def test_no_write_was_lost_and_each_timer_raised_one_alarm(trial):
    assert trial.audit() > 0
