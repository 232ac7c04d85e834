"""What follows whenever a new version takes force, whoever or whatever made it."""

from protocols.engine import Library
from syscom.accounts.roles import SUPERVISOR_DESK
from syscom.directory.models import Contact
from syscom.directory.reference import ship
from syscom.journal.changes import Change
from syscom.timers.deadlines import Deadline, set_deadlines
from syscom.timers.models import Urgency

from .files import Files
from .models import Version, digest_of_file
from .queries import held_updates, library_of

SUBJECT = "library:protocols"


def put_in_force(change: Change, files: Files, note: str) -> Version:
    """`files` must be valid."""
    version = Version.objects.create(
        files=files,
        digest=Version.digest_of(files),
        published_at=change.now,
        published_by=change.actor,
        note=note,
    )
    add_contacts(library_of(version.digest))
    for shipped in held_updates():
        if shipped.offered == digest_of_file(files.get(shipped.name)):
            shipped.taken, shipped.held = shipped.offered, ""
            shipped.save()
    remind_of_held_files(change)
    change.announce("library")
    return version


def add_contacts(library: Library) -> None:
    """Give each new party a contact, for the center to put its number in."""
    added = ship(Contact, (Contact(party.key, party.name, party.channel) for party in library.parties))
    known = set(Contact.objects.values_list("key", flat=True))
    for contact in added:
        if (backup := library.party_by_key[contact.key].backup) in known:
            Contact.objects.filter(key=contact.key).update(backup=backup)


def remind_of_held_files(change: Change) -> None:
    reminders = (
        Deadline(
            f"{shipped.name}:{shipped.offered}",
            change.now,
            f"An update to {shipped.name} awaits your decision",
            shipped.get_held_display(),
            desk=SUPERVISOR_DESK,
            urgency=Urgency.REMINDER,
            repeat=None,
            url="/protocols/updates/",
        )
        for shipped in held_updates()
    )
    set_deadlines(change, SUBJECT, reminders)
