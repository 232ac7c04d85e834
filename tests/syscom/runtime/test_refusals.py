"""A start that cannot work says why in one line."""

import socket
from contextlib import closing

import pytest

from syscom.runtime.folder import Kind
from tests.harness import System, free_port


@pytest.fixture
def unstarted():
    with closing(System()) as system:
        yield system


def refusal(system, command, *arguments):
    result = system.run(command, "--port", system.port, *arguments)
    assert (result.returncode, result.stdout) == (1, "")
    [line] = result.stderr.splitlines()
    return line


def test_a_taken_port(unstarted):
    with socket.create_server(("127.0.0.1", unstarted.port)):
        assert refusal(unstarted, "demo") == f"Port {unstarted.port} is in use. Choose another with --port."


def test_a_second_start_on_one_folder_leaves_the_first_running(system):
    expected = f"SYSCOM is already running on {system.folder.path} (process {system.process.pid})."
    assert refusal(system, "demo", "--port", free_port()) == expected
    assert system.is_healthy()


@pytest.mark.parametrize(
    ("kind", "command", "words"), [(Kind.DEMO, "serve", "a demo's"), (Kind.CENTER, "demo", "a real center's")]
)
def test_a_demo_and_a_center_never_share_a_folder(unstarted, kind, command, words):
    unstarted.folder.path.mkdir()
    unstarted.folder.dedicate_to(kind)
    assert f"holds {words} data" in refusal(unstarted, command)


def test_a_center_is_not_started_on_a_demos_database(system, unstarted):
    unstarted.environment["DATABASE_URL"] = system.folder.postgres().url
    assert "The database holds a demo's data" in refusal(unstarted, "serve")


def test_a_database_that_does_not_answer(unstarted):
    unstarted.environment["DATABASE_URL"] = unstarted.folder.postgres().url
    assert "Cannot reach the database" in refusal(unstarted, "serve")
    assert unstarted.folder.kind is None


def test_a_center_that_lost_its_database_url_is_not_given_an_empty_database(unstarted):
    unstarted.folder.path.mkdir()
    unstarted.folder.dedicate_to(Kind.CENTER)
    assert "has no database of its own" in refusal(unstarted, "serve")


def test_a_file_in_place_of_the_folder(unstarted):
    unstarted.folder.path.touch()
    assert refusal(unstarted, "demo") == f"Cannot use {unstarted.folder.path}: File exists."


def test_one_part_needs_the_servers_that_the_others_use(unstarted):
    assert "DATABASE_URL and REDIS_URL and SYSCOM_SECRET_KEY" in refusal(unstarted, "serve", "--only", "web")


def test_listening_beyond_this_machine_needs_the_sites_address(unstarted):
    assert "set SYSCOM_URL" in refusal(unstarted, "serve", "--host", "0.0.0.0")


@pytest.mark.parametrize("url", ["syscom.example.org", "https://example.org/syscom", "https://"])
def test_a_site_address_that_is_not_one(unstarted, url):
    unstarted.environment["SYSCOM_URL"] = url
    assert "SYSCOM_URL should look like" in refusal(unstarted, "serve")


@pytest.mark.parametrize("port", ["0", "65536", "http", "²"])
def test_a_port_that_is_not_one(unstarted, port):
    result = unstarted.run("demo", "--port", port)
    assert result.returncode == 2
    assert "is not a port number from 1 to 65535" in result.stderr


def test_a_command_on_a_folder_with_no_data(unstarted):
    result = unstarted.run("load_reference")
    assert result.returncode == 1
    assert result.stderr.startswith(f"{unstarted.folder.path} holds no data yet.")
    assert not unstarted.folder.path.exists()
