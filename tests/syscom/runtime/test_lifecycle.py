import signal
import stat

import httpx
import pytest

from syscom.runtime.processes import is_alive
from tests.harness import System, wait_until

RENAME = "Facility.objects.filter(key='meritus').update(name='Renamed')"


@pytest.fixture(scope="module")
def own_system():
    with System() as system:
        yield system


def alarm_texts(system):
    return [alarm["text"] for alarm in system.api("operator").get("/alarms").json()["items"]]


def test_the_demo_prints_its_address_and_logins(system):
    assert f"SYSCOM is ready at {system.url}/" in system.output
    assert ["operator", system.accounts["operator"]["password"]] in map(str.split, system.output.splitlines())


def test_only_the_owner_can_read_the_secrets(system):
    private = [system.folder.path, system.folder.accounts_file, system.folder.environment_file]
    for path in [*private, system.folder.path / "secret_key"]:
        assert stat.S_IMODE(path.stat().st_mode) & 0o077 == 0, path


def test_only_the_web_server_has_a_port_and_it_is_on_loopback(system):
    listening = {
        (name, *connection.laddr)
        for name, child in system.children.items()
        for connection in child.net_connections()
        if connection.status == "LISTEN"
    }
    assert listening == {("web", "127.0.0.1", system.port)}


def test_the_worker_raises_an_alarm_and_a_reset_takes_it_away(system):
    system.set_timers("pad")
    assert wait_until(lambda: alarm_texts(system)) == ["pad 0"]
    system.reset()
    assert alarm_texts(system) == []


def test_ctrl_c_leaves_no_process_and_the_next_start_has_the_data(own_system):
    system = own_system
    accounts = system.accounts
    system.manage("shell", "--command", RENAME)
    family = system.process.children(recursive=True)

    with httpx.stream("GET", f"{system.url}/events/public/", trust_env=False) as stream:
        assert stream.status_code == 200
        system.process.send_signal(signal.SIGINT)
        system.process.send_signal(signal.SIGINT)  # An impatient second press.
        assert system.process.wait(60) == 0
    assert not any(map(is_alive, family))
    assert "Traceback" not in system.output

    system.set_timers("meanwhile")  # With the system stopped, a command runs the database by itself.
    system.start()
    assert system.accounts == accounts
    assert system.query("SELECT name FROM directory_facility WHERE key = 'meritus'") == [("Renamed",)]
    assert wait_until(lambda: alarm_texts(system)) == ["meanwhile 0"]


@pytest.mark.slow
def test_a_killed_supervisor_takes_its_children_and_can_start_again(own_system):
    family = own_system.process.children(recursive=True)
    own_system.process.kill()
    own_system.process.wait()
    wait_until(lambda: not any(map(is_alive, family)))
    own_system.start()
    assert own_system.is_healthy()
