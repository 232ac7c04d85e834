"""What one term of a history search means."""

import re
from contextlib import suppress
from datetime import date

from django.contrib.postgres.search import SearchQuery
from django.db.models import Exists, OuterRef, Q, Value
from django.db.models.functions import Concat, Substr

from protocols.missions.models import Flight, Mission
from syscom.directory.models import Facility, Jurisdiction
from syscom.fleet.models import Aircraft
from syscom.journal.models import SEARCH_LANGUAGE, Entry, searchable
from syscom.reporting.dates import Dates, today
from syscom.reporting.forms import EARLIEST, LATEST
from syscom.tables import fold

SUBJECT = "mission:"
# With more entries than this, so many missions match that the newest are found sooner by reading their logs.
MOST_INDEXED_HITS = 20_000

_NUMBER = re.compile(r"#?(?:(\d\d)[- ](\d{1,5})|(\d\d)(\d{5})|()(\d{1,5}))", re.ASCII)
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", re.ASCII)
_US_DATE = re.compile(r"(?P<month>\d\d?)/(?P<day>\d\d?)(?:/(?P<year>\d\d|\d{4}))?", re.ASCII)


def matching(term: str) -> Q:
    """A mission's number, a date or a call sign means just that. Anything else is looked for everywhere."""
    incident = Q(facts__incident_number__iexact=term)
    if (numbers := _numbers(term)) and Mission.objects.filter(number__in=numbers).exists():
        return Q(number__in=numbers) | incident
    if day := _date(term):
        return Q(**Dates(day, day).during("requested_at")) | incident
    if fleet := [
        each for each in Aircraft.objects.all() if fold(term) in {fold(each.callsign), fold(each.tag)}
    ]:
        return Q(Exists(Flight.objects.filter(mission=OuterRef("pk"), aircraft__in=fleet)))
    typed = Q(facts__incident_number__icontains=term) | Q(place__icontains=term)
    return typed | _places(fold(term)) | _logged(term)


def _numbers(term: str) -> list[str]:
    """Said aloud, 26-01842 is "1842", which could be of any year."""
    if not (match := _NUMBER.fullmatch(term)):
        return []
    year, serial = (group for group in match.groups() if group is not None)
    return [f"{each:02}-{int(serial):05}" for each in ([int(year)] if year else range(100))]


def _date(term: str) -> date | None:
    if match := _ISO_DATE.fullmatch(term) or _US_DATE.fullmatch(term):
        month, day = int(match["month"]), int(match["day"])
        year = int(match["year"] or today().year - ((month, day) > (today().month, today().day)))
        with suppress(ValueError):
            found = date(year + 2000 * (year < 100), month, day)
            return found if EARLIEST <= found <= LATEST else None
    return None


def _places(key: str) -> Q:
    if len(key) < 3:
        return Q()
    counties = [each.key for each in Jurisdiction.objects.all() if key in fold(str(each))]
    hospitals = Facility.objects.values_list("key", "name", "short_name")
    return Q(jurisdiction__in=counties) | Q(
        destination__in=[each for each, *names in hospitals if any(key in fold(name) for name in names)]
    )


def _logged(term: str) -> Q:
    words = SearchQuery(term, config=SEARCH_LANGUAGE)
    entries = Entry.objects.alias(said=searchable("summary"), typed=searchable("remark__text"))
    hits = [entries.filter(said=words), entries.filter(typed=words, remark__isnull=False)]
    if any(each[MOST_INDEXED_HITS:].exists() for each in hits):
        own = entries.filter(subject=Concat(Value(SUBJECT), OuterRef("number")))
        return Q(Exists(own.filter(Q(said=words) | Q(typed=words))))
    said, typed = (
        each.filter(subject__startswith=SUBJECT).values(number=Substr("subject", len(SUBJECT) + 1))
        for each in hits
    )
    return Q(number__in=said) | Q(number__in=typed)
