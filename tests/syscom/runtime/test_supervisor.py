import json
import signal
import sys

import psutil

from syscom.runtime.processes import Program, Shutdown, is_alive, spawn, stop
from syscom.runtime.supervisor import recorded_children, stop_leftovers, supervising
from tests.harness import wait_until

SLEEPER = Program("sleeper", ["sleep", "600"])


def test_a_child_that_dies_is_started_again_and_none_outlives_the_supervisor(tmp_path, caplog):
    with supervising(tmp_path / "record") as supervisor:
        child = supervisor.start(SLEEPER)
        first = child.process
        first.kill()
        assert supervisor.watch(until=lambda: child.process not in (None, first), seconds=30)
        second = recorded_children(tmp_path / "record")["sleeper"]
        assert is_alive(second)
    assert not is_alive(second)
    assert "sleeper was ended by signal 9; starting it again" in caplog.text


def test_a_child_that_runs_once_keeps_its_status(tmp_path):
    with supervising(tmp_path / "record") as supervisor:
        child = supervisor.start(Program("once", [sys.executable, "-c", "exit(3)"]), restart=False)
        assert supervisor.watch(until=lambda: child.status is not None, seconds=30)
    assert (child.status, child.process) == (3, None)


def test_a_frozen_child_that_ignores_the_request_is_killed_with_its_own_children():
    process = spawn(Program("stubborn", ["sh", "-c", "trap '' TERM; sleep 600 & wait"]))
    [grandchild] = wait_until(process.children)
    process.suspend()
    stop([process], Shutdown(signal.SIGTERM, 0.5))
    wait_until(lambda: not is_alive(process) and not is_alive(grandchild))


def test_leftovers_are_ended_but_not_a_stranger_that_was_given_the_same_pid(tmp_path):
    leftover, stranger = spawn(SLEEPER), spawn(SLEEPER)
    record = {
        "leftover": {"pid": leftover.pid, "created": leftover.create_time()},
        "stranger": {"pid": stranger.pid, "created": psutil.boot_time() - 60},
    }
    (tmp_path / "record").write_text(json.dumps(record))
    try:
        stop_leftovers(tmp_path / "record")
        assert (is_alive(leftover), is_alive(stranger)) == (False, True)
    finally:
        stop([leftover, stranger], SLEEPER.shutdown)
