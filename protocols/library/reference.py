from django.utils import timezone

from protocols.engine import Library
from syscom.directory.models import Contact
from syscom.directory.reference import loaders, ship

from .models import Version
from .queries import library_in_force
from .shipped import shipped_files


@loaders.register
def load_protocols() -> None:
    """Put the shipped library in force, unless the center has published its own."""
    files = shipped_files()
    digest = Version.digest_of(files)
    latest = Version.objects.defer("files").order_by("id").last()
    if latest is None or (not latest.published_by and latest.digest != digest):
        Version.objects.create(files=files, digest=digest, published_at=timezone.now())
    add_contacts(library_in_force())


def add_contacts(library: Library) -> None:
    """Give each new party a contact, for the center to put its number in."""
    parties = {party.key: party for party in library.parties}
    added = ship(Contact, (Contact(party.key, party.name, party.channel) for party in parties.values()))
    known = set(Contact.objects.values_list("key", flat=True))
    for contact in added:
        if (backup := parties[contact.key].backup) in known:
            Contact.objects.filter(key=contact.key).update(backup=backup)
