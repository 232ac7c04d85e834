import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import psycopg

from syscom.runtime.folder import DataFolder
from syscom.runtime.processes import Program, Shutdown, spawn, stop
from syscom.runtime.supervisor import recorded_children

from . import snapshot
from .waiting import wait_until

SYSCOM = (sys.executable, "-m", "syscom")
CTRL_C = Shutdown(signal.SIGINT, 45)
START_SECONDS = 180
# Without bytecode, each process would spend seconds compiling Django.
NOT_INHERITED = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "SYSCOM_", "PYTHONDONTWRITEBYTECODE")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class System:
    """`syscom demo --quiet`, or the command given, on a free port and in a temporary folder.

    It runs for the length of a `with` block. Within it, `stop` and `start` keep the data.
    """

    def __init__(self, *arguments, environment=None, executable=SYSCOM):
        self.executable = executable
        self.arguments = arguments or ("demo", "--quiet")
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None
        self._temporary = TemporaryDirectory(prefix="syscom-test-")
        self.folder = DataFolder.at(Path(self._temporary.name, "data"))
        self._log = Path(self._temporary.name, "output")
        self._clients = []
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(NOT_INHERITED)}
        self.environment = {**inherited, **(environment or {})}

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *_):
        self.close()

    def start(self):
        earlier = len(self.output)
        command = [*self.executable, *self.arguments, "--port", self.port, "--data-dir", self.folder.path]
        self.process = spawn(Program("syscom", command, self.environment, self._log, CTRL_C))

        def is_ready():
            output = self.output[earlier:]
            assert self.process.poll() is None, f"The system did not start:\n{self.output[earlier:]}"
            assert "is not healthy" not in output, output
            return "Press Ctrl-C to stop" in output

        wait_until(is_ready, START_SECONDS)

    def stop(self):
        if self.process:
            stop([self.process], CTRL_C)

    def close(self):
        self._close_clients()
        self.stop()
        self._temporary.cleanup()

    @property
    def output(self):
        """All that the system has printed."""
        return self._log.read_text() if self._log.exists() else ""

    @property
    def accounts(self):
        return json.loads(self.folder.accounts_file.read_text())

    @property
    def children(self):
        """The running parts by name (postgres, redis, web, worker, ...), as psutil processes."""
        return recorded_children(self.folder.children_file)

    def api(self, username=None):
        """A client for /api/v1 with this account's token, or with none."""
        headers = {"Authorization": f"Bearer {self.accounts[username]['token']}"} if username else {}
        client = httpx.Client(base_url=f"{self.url}/api/v1", headers=headers, timeout=30, trust_env=False)
        self._clients.append(client)
        return client

    def get(self, path, **options):
        return httpx.get(f"{self.url}{path}", timeout=30, trust_env=False, **options)

    def is_healthy(self):
        try:
            return self.get("/healthz").is_success
        except httpx.TransportError:
            return False

    def run(self, *arguments, input=""):
        """Run `syscom ARGUMENTS` on this system's folder, and return the finished process."""
        command = [*self.executable, *map(str, arguments), "--data-dir", str(self.folder.path)]
        return subprocess.run(
            command, env=self.environment, input=input, capture_output=True, text=True, timeout=START_SECONDS
        )

    def manage(self, *arguments, input=""):
        """Run a command that must succeed, and return what it printed."""
        result = self.run(*arguments, input=input)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def database(self):
        """A psycopg connection to the system's own database."""
        url = self.folder.running_environment()["DATABASE_URL"]
        return psycopg.connect(url, autocommit=True, options="-c timezone=UTC")

    def query(self, statement, *parameters):
        with self.database() as database:
            return database.execute(statement, parameters or None).fetchall()

    def set_timers(self, name, count=1, first_in=0, every=0):
        """Timers on the subject `harness:NAME`, whose alarms read "NAME 0", "NAME 1" and so on."""
        call = f"set_timers{name, count, first_in, every!r}"
        self.manage("shell", "--command", f"from tests.harness.timers import set_timers; {call}")

    def remember(self):
        """Make the present data what `reset` returns to."""
        with self.database() as database:
            snapshot.take(database)

    def reset(self):
        self._close_clients()
        with self.database() as database:
            snapshot.restore(database)

    def _close_clients(self):
        while self._clients:
            self._clients.pop().close()
