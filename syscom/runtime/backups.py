"""A backup is one `pg_dump` archive: the database as of one instant, pending timers included."""

import os
import subprocess
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryFile
from typing import IO

from django.core.management import CommandError
from django.db import connection
from psycopg import pq
from psycopg.conninfo import make_conninfo

from syscom.runtime.postgres import binary

# pg_restore begins with this, and servers before 17 refuse it.
TOO_NEW = b"SET transaction_timeout = 0;\n"


def back_up(destination: Path) -> None:
    """Readable only by its owner, and under its name only once it is whole and on disk."""
    draft = NamedTemporaryFile(dir=destination.parent, prefix=f".{destination.name}.", delete=False)  # noqa: SIM115
    try:
        with draft:
            _on_database("pg_dump", "--format=custom", failure="No backup was made", stdout=draft)
            os.fsync(draft.fileno())
        Path(draft.name).replace(destination)
    finally:
        Path(draft.name).unlink(missing_ok=True)


def restore(archive: Path) -> None:
    """Load a backup into an empty database: all of it, or nothing."""
    if connection.introspection.table_names():
        raise CommandError(
            "That database already holds data. Restore into a new folder or an empty database."
        )
    with archive.open("rb") as source, TemporaryFile() as script:
        # The whole script is written first, so that a damaged archive is found before anything is changed.
        options = ("--file=-", "--no-owner", "--no-privileges", "--no-comments", "--no-tablespaces")
        _run("pg_restore", *options, failure=f"{archive} is not a whole backup", stdin=source, stdout=script)
        _drop_newest_setting(script)
        _refuse_other_programs_data(archive, script)
        os.lseek(script.fileno(), 0, os.SEEK_SET)  # psql reads the descriptor, not Python's buffer.
        options = ("--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=-", "--quiet")
        _on_database("psql", *options, failure="Nothing was restored", stdin=script)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")


def _drop_newest_setting(script: IO[bytes]) -> None:
    script.seek(0)
    if (position := script.read(4096).find(TOO_NEW)) >= 0:
        script.seek(position)
        script.write(b"--")
        script.flush()


def _refuse_other_programs_data(archive: Path, script: IO[bytes]) -> None:
    script.seek(0)
    if not any(line.startswith(b"COPY public.runtime_installation ") for line in script):
        raise CommandError(f"{archive} is not a backup of SYSCOM.")


def _on_database(
    tool: str, *options: str, failure: str, stdin: IO[bytes] | None = None, stdout: IO[bytes] | None = None
) -> None:
    known = {option.keyword.decode() for option in pq.Conninfo.get_defaults()}
    parameters = {name: value for name, value in connection.get_connection_params().items() if name in known}
    parameters.pop("options", None)  # The product's time limits are not meant for work this long.
    password = parameters.pop("password", "")  # Any user can read a command line.
    target = f"--dbname={make_conninfo(**parameters)}"
    _run(
        tool,
        target,
        "--no-password",
        *options,
        failure=failure,
        stdin=stdin,
        stdout=stdout,
        password=password,
    )


def _run(
    tool: str,
    *options: str,
    failure: str,
    stdin: IO[bytes] | None,
    stdout: IO[bytes] | None,
    password: str = "",
) -> None:
    result = subprocess.run(
        [binary(tool), *options],
        env={**os.environ, "PGPASSWORD": password} if password else None,
        stdin=stdin or subprocess.DEVNULL,
        stdout=stdout or subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    )
    if result.returncode != 0:
        cause = result.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise CommandError(f"{failure}: {cause}")
