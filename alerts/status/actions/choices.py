"""What a supervisor chooses: each region's kinds, and each jurisdiction's call-down list."""

import hashlib
from collections.abc import Collection, Mapping, Sequence

from alerts.policy.kinds import KINDS
from syscom.accounts.models import User
from syscom.accounts.roles import Role
from syscom.directory.models import Contact, Jurisdiction, Region
from syscom.journal.changes import changing

from ..models import CallList, UnusedKind


def choose_kinds(actor: User, region: Region, kinds: Collection[str]) -> None:
    """An alert whose kind is switched off stays in force until it is ended."""
    actor.require_role(Role.SUPERVISOR)
    with changing(actor) as change:
        region.unused_kinds.all().delete()
        UnusedKind.objects.bulk_create(
            UnusedKind(region=region, kind=key) for key in KINDS if key not in kinds
        )
        labels = ", ".join(kind.label for kind in KINDS.values() if kind.key in kinds)
        change.log(f"region:{region.key}", "kinds", f"{region} now uses {labels or 'no alerts'}")
        change.announce("alerts")


def set_call_list(actor: User, jurisdiction: Jurisdiction, names: Mapping[str, Sequence[str]]) -> None:
    """Replace these groups with the parties so named. A name that no contact has becomes a new contact."""
    actor.require_role(Role.SUPERVISOR)
    with changing(actor) as change:
        keys = {group: list(dict.fromkeys(map(_contact_key, parties))) for group, parties in names.items()}
        CallList.objects.update_or_create(jurisdiction=jurisdiction, defaults=keys)
        summary = f"The alert call-down list of {jurisdiction} was changed"
        change.log(f"jurisdiction:{jurisdiction.key}", "call_list", summary, data=keys)
        change.announce("alerts")


def _contact_key(name: str) -> str:
    if known := Contact.objects.filter(name__iexact=name).order_by("key").first():
        return known.key
    key = f"alerts:{hashlib.sha256(name.encode()).hexdigest()[:12]}"
    return Contact.objects.get_or_create(key=key, defaults={"name": name, "channel": "Direct line"})[0].key
