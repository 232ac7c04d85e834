import stat
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from psycopg import errors, sql

from syscom.runtime.postgres import binary
from tests.harness import System, servers, wait_until

TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename != 'timers_heartbeat'"


def records(system):
    def rows(table):
        return sorted(
            system.query(sql.SQL("SELECT to_jsonb(t)::text FROM {} t").format(sql.Identifier(table)))
        )

    return {table: rows(table) for (table,) in system.query(TABLES)}


@pytest.fixture(scope="module")
def saved(shared_system):
    """A backup of a running system with an open alarm and pending timers, and the records it should hold."""
    shared_system.reset()
    shared_system.set_timers("Peña\t\\.\n", count=3, every=3600)
    wait_until(lambda: shared_system.query("SELECT 1 FROM timers_alarm"))
    return Path(shared_system.manage("backup").strip()), records(shared_system)


@pytest.fixture
def new():
    with closing(System()) as system:
        yield system


def assert_restores(system, backup, expected):
    assert "Start with: syscom demo" in system.manage("restore", backup)
    system.start()
    assert records(system) == expected
    with system.database() as database, pytest.raises(errors.RaiseException):
        database.execute("DELETE FROM journal_entry")
    with system.database() as database:
        database.execute(
            "UPDATE timers_timer SET due_at = now() WHERE subject LIKE 'harness:%' AND key = '1'"
        )
    wait_until(lambda: system.query("SELECT count(*) FROM timers_alarm") == [(2,)])


def test_a_new_folder_gets_the_same_records_and_pending_timers(saved, new):
    assert_restores(new, *saved)


@pytest.mark.skipif(not servers.INSTALLED, reason="PostgreSQL and Redis are not installed on this machine")
@pytest.mark.slow
def test_so_does_an_external_server(saved, new):
    with servers.external_servers() as external:
        new.environment |= external.environment
        assert_restores(new, *saved)
        assert set(new.children) == {"web", "worker", "connections", "beat"}
        assert Path(new.manage("backup").strip()).stat().st_size > 0
        new.stop()


def test_a_backup_is_private_and_never_overwrites_another(saved, system):
    backup, _ = saved
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    before = backup.read_bytes()
    assert "already exists" in system.run("backup", backup).stderr
    assert backup.read_bytes() == before


@pytest.mark.slow
def test_a_bad_file_restores_nothing_and_data_is_never_overwritten(saved, system, new, tmp_path):
    backup, _ = saved
    (tmp_path / "cut").write_bytes(backup.read_bytes()[:-500])
    (tmp_path / "text").write_text("DROP TABLE everything;")
    dump_part = [binary("pg_dump"), "-Fc", "--table=django_session", "--file", tmp_path / "other"]
    subprocess.run([*dump_part, system.folder.postgres().url], check=True)
    complaints = {
        "cut": "is not a whole backup",
        "text": "is not a whole backup",
        "other": "is not a backup of SYSCOM",
        "absent": "No such file",
    }
    for name, complaint in complaints.items():
        result = new.run("restore", tmp_path / name)
        assert result.returncode == 1, name
        assert complaint in result.stderr

    new.manage("restore", backup)
    assert "already holds data" in new.run("restore", backup).stderr


def test_data_is_backed_up_before_it_is_migrated(saved, new):
    new.manage("restore", saved[0])
    new.manage("migrate", "sessions", "zero")
    message = new.manage("prepare", "--quiet")
    [backup] = new.folder.backups.iterdir()
    assert str(backup) in message
    contents = subprocess.run([binary("pg_restore"), "--list", backup], capture_output=True, text=True).stdout
    assert "public timers_timer" in contents
    assert "public django_session" not in contents
    assert "[X] 0001_initial" in new.manage("showmigrations", "sessions")


def test_data_from_a_newer_release_is_refused(system):
    system.query(
        "INSERT INTO django_migrations (app, name, applied) VALUES ('timers', '9999_x', now()) RETURNING 1"
    )
    result = system.run("prepare")
    assert result.returncode == 1
    assert "written by a newer release (it has migration timers.9999_x)" in result.stderr
