"""Runs the Compose file's commands without containers: each part in its own folder, on shared servers."""

from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import yaml

from tests.harness import System, servers, wait_until

SERVICES = yaml.safe_load((Path(__file__).parents[3] / "docker-compose.yml").read_text())["services"]


def arguments_of(service):
    program, *arguments = SERVICES[service]["command"]
    assert program == "syscom"
    return [word.replace("0.0.0.0", "127.0.0.1") for word in arguments]


@pytest.mark.skipif(not servers.INSTALLED, reason="PostgreSQL and Redis are not installed on this machine")
@pytest.mark.slow
def test_the_parts_make_a_healthy_whole():
    with ExitStack() as stack:
        environment = stack.enter_context(servers.external_servers()).environment
        stack.enter_context(closing(System(environment=environment))).manage(*arguments_of("prepare"))
        parts = {
            name: stack.enter_context(System(*arguments_of(name), environment=environment))
            for name in ("web", "worker", "connections", "beat")
        }
        assert [list(part.children) for part in parts.values()] == [[name] for name in parts]
        wait_until(parts["web"].is_healthy)
        assert parts["beat"].manage("health") == "ok\n"
