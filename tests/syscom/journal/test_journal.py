import pytest
from django.db import DatabaseError, transaction

from syscom.journal.actions import add_note, strike
from syscom.journal.models import Entry
from syscom.journal.queries import entries


@pytest.mark.parametrize(
    "rewrite", [lambda rows: rows.update(actor="x"), lambda rows: rows._raw_delete("default")]
)
def test_the_database_refuses_to_rewrite_the_journal(user, rewrite):
    add_note(user("operator"), "test:1", "Patient is 45")
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        rewrite(Entry.objects.all())


def test_a_struck_note_stays_legible_and_names_who_struck_it(user):
    note = add_note(user("operator"), "test:1", "Patient is 45")
    strike(user("supervisor"), note.pk)
    strike(user("operator"), note.pk)
    [entry] = entries("test:1")
    assert (entry.remark.text, entry.struck_by.actor) == ("Patient is 45", "supervisor")
