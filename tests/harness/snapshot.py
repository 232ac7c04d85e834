"""Puts a running system's rows back as they were, much faster than starting it again."""

from psycopg import errors, sql

from .waiting import wait_until

# The timers would look stopped if their heartbeat went back in time.
LEFT_ALONE = {"timers_heartbeat"}


def take(database):
    database.execute("CREATE SCHEMA snapshot")
    with database.transaction():
        database.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        for table in _tables(database):
            database.execute(sql.SQL("CREATE TABLE snapshot.{0} AS TABLE public.{0}").format(table))


def restore(database):
    """Sequences run on, so no id that a process has cached ever comes to mean another row."""
    wait_until(lambda: _try_to_restore(database))


def _try_to_restore(database):
    tables = _tables(database)
    try:
        with database.transaction():
            # Gives way to the system's own transactions, sooner than PostgreSQL would call it a deadlock.
            database.execute("SET LOCAL lock_timeout = '200ms'")
            database.execute(sql.SQL("LOCK {} IN EXCLUSIVE MODE").format(sql.SQL(", ").join(tables)))
            # Switches off foreign keys, and the trigger that guards the journal.
            database.execute("SET LOCAL session_replication_role = replica")
            for table in tables:
                statements = "DELETE FROM public.{0}; INSERT INTO public.{0} TABLE snapshot.{0}"
                database.execute(sql.SQL(statements).format(table))
    except errors.LockNotAvailable:
        return False
    return True


def _tables(database):
    rows = database.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1")
    return [sql.Identifier(name) for (name,) in rows if name not in LEFT_ALONE]
