from collections.abc import Callable

from django.db import connection

from syscom.accounts.models import User
from syscom.journal.changes import changing
from syscom.tables import Progress, read_table
from syscom.tables.source import Readable

from .plans import Importer, Plan


def import_file(
    actor: User | None,
    importer: Importer,
    file: Readable,
    *,
    preview: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> Plan:
    """Save every row, or none and raise `tables.Refused`. With no `actor`, it runs from the command line."""
    if actor:
        actor.require_role(*importer.roles)
    table = read_table(file, importer.columns, period=importer.period, progress=progress)
    # Dispatch never waits for an import. Imports wait for each other, or two could add the same row.
    with changing(actor, locked=False) as change:
        if not preview:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(hashtext('syscom import'))")
        plan = importer.plan(table)
        table.check()
        plan.notes[:0] = table.notes
        if plan.imported and not preview:
            plan.save(change)
            change.log(f"import:{importer.key}", "import", f"Imported {importer.title.lower()}: {plan}")
    return plan
