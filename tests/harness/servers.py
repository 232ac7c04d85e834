"""Debian's own PostgreSQL and Redis on loopback ports, standing in for a center's external servers."""

import secrets
import shutil
import subprocess
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event, Thread

import psycopg

from syscom.runtime.postgres import unprivileged
from syscom.runtime.processes import SERVER, Program
from syscom.runtime.supervisor import recorded_children, supervising

from .system import free_port
from .waiting import wait_until

POSTGRES = min(Path("/usr/lib/postgresql").glob("*/bin/postgres"), default=None)
REDIS = shutil.which("redis-server")
INSTALLED = bool(POSTGRES and REDIS)


@dataclass(frozen=True)
class ExternalServers:
    environment: dict
    record: Path

    @property
    def children(self):
        return recorded_children(self.record)

    def is_ready(self):
        try:
            psycopg.connect(self.environment["DATABASE_URL"]).close()
        except psycopg.OperationalError:
            return False
        return True


@contextmanager
def external_servers():
    """A server that dies is started again, as its machine's service manager would do."""
    with TemporaryDirectory(prefix="syscom-test-") as name:
        folder = Path(name)
        password, postgres_port, redis_port = secrets.token_hex(), free_port(), free_port()
        environment = {
            "DATABASE_URL": f"postgresql://syscom:{password}@127.0.0.1:{postgres_port}/postgres",
            "REDIS_URL": f"redis://127.0.0.1:{redis_port}",
            "SYSCOM_SECRET_KEY": secrets.token_hex(),
        }
        servers = ExternalServers(environment, folder / "children.json")
        programs = [_postgres(folder, postgres_port, password), _redis(folder, redis_port)]
        done = Event()
        keeper = Thread(target=_keep_running, args=[programs, servers.record, done])
        keeper.start()
        try:
            wait_until(servers.is_ready)
            yield servers
        finally:
            done.set()
            keeper.join()


def _postgres(folder, port, password):
    data, password_file = folder / "postgres", folder / "password"
    password_file.write_text(password)
    options = ["--username=syscom", "--auth=scram-sha-256", f"--pwfile={password_file}", "--locale=C.UTF-8"]
    initdb = [*unprivileged(), POSTGRES.with_name("initdb"), *options, "--no-sync", data]
    subprocess.run(initdb, check=True, capture_output=True)
    command = [*unprivileged(), POSTGRES, "-D", data, "-h", "127.0.0.1", "-p", port, "-k", ""]
    return Program("postgres", command, log=folder / "postgres.log", shutdown=SERVER)


def _redis(folder, port):
    command = [REDIS, "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder]
    return Program("redis", command, log=folder / "redis.log", shutdown=SERVER)


def _keep_running(programs, record, done):
    with supervising(record) as supervisor:
        for program in programs:
            supervisor.start(program)
        supervisor.watch(until=done.is_set)
