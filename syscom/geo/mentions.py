"""Places named in the course of a longer text, such as "I-70 near Mt Airy"."""

from collections.abc import Iterator
from typing import NamedTuple

from syscom.geo.gazetteer import Words, key, places, words
from syscom.geo.locations import Location
from syscom.geo.names import Names
from syscom.geo.qualifiers import Qualifiers, take_qualifiers

# Frederick Road and the Severn River run far from the towns that share their names.
NOT_A_TOWN = frozenset(
    words(
        "road rd street st avenue ave boulevard blvd pike highway hwy parkway pkwy lane ln drive dr way "
        "court ct circle turnpike freeway expressway beltway trail river creek bay sound county"
    )
)
_LEADS = frozenset(words("near nr in at of outside by to from between and"))
_ORDINARY_WORDS = frozenset(
    words(
        "accident atlantic chance downtown friendly friendship garrison glen halfway highland national ocean "
        "painter parole savage secretary shaft trial"
    )
)
_LONGEST_NAME = 8


class Mention(NamedTuple):
    found: list[Location]
    qualifiers: Qualifiers
    pointed_at: bool
    """A word such as "near" leads to it, or a county, state or ZIP code follows."""


def mentions(text: str, names: Names) -> list[Mention]:
    """The places named, leaving out passing ones when the text points at any."""
    clauses = [words(clause) for clause in text.split(",")]
    found = [
        mention
        for index, clause in enumerate(clauses)
        for mention in _in_clause(clause, sum(clauses[index + 1 : index + 5], ()), names)
    ]
    # In "Denton, Frederick County" or "Canton, Baltimore" the second name only says where the first is.
    counties = {county.name for mention in found for county in mention.qualifiers.counties}
    found = [mention for mention in found if mention.found[0].name not in counties] or found
    return [mention for mention in found if mention.pointed_at] or found


def _in_clause(clause: Words, later: Words, names: Names) -> Iterator[Mention]:
    start = 0
    while start < len(clause):
        ends = range(min(start + _LONGEST_NAME, len(clause)), start, -1)
        end = next((end for end in ends if _is_name(clause[start:end], names)), None)
        if end is None:
            start += 1
            continue
        name, after = clause[start:end], clause[end:]
        qualifiers, _ = take_qualifiers(after + later)
        qualified = qualifiers != Qualifiers()
        led = start > 0 and clause[start - 1] in _LEADS
        if not _is_road(after) and (qualified or not _is_doubtful(name, clause[:start], after, names)):
            yield Mention(names.exactly(name), qualifiers, pointed_at=led or qualified)
        start = end


def _is_name(name: Words, names: Names) -> bool:
    return key(name) in places() or (names.is_landmark(name) and not key(name).isdigit())


def _is_road(after: Words) -> bool:
    """Looks two words ahead, for Baltimore National Pike, but not past "on" or a county's name."""
    if after and after[0] in NOT_A_TOWN:
        return True
    return len(after) > 1 and after[1] in NOT_A_TOWN - {"county"} and after[0] not in {*_LEADS, "on", "off"}


def _is_doubtful(name: Words, before: Words, after: Words, names: Names) -> bool:
    """Small places and everyday words count only when the text clearly means a place."""
    if key(name) in _ORDINARY_WORDS:
        return before[-1:] not in (("near",), ("in",), ("outside",)) or bool(after)
    if names.is_landmark(name) or not places()[key(name)][0].minor:
        return False
    return bool(after) or (bool(before) and before[-1] not in _LEADS)
