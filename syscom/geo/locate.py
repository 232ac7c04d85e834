"""Turns whatever an operator types or pastes into a location, or says why it cannot."""

import unicodedata
from collections.abc import Sequence

from syscom.geo.counties import county_at
from syscom.geo.gazetteer import nearest_town, words
from syscom.geo.grids import read_grids, refuse_unplaceable
from syscom.geo.latlon import read_latlon
from syscom.geo.links import read_link
from syscom.geo.locations import Ambiguous, Landmark, Location, LocationError, Reading, Unreadable
from syscom.geo.names import Names
from syscom.geo.offsets import read_offset
from syscom.geo.points import meters
from syscom.geo.search import ZIP_CODE, find_name, find_zip_code

__all__ = ["Ambiguous", "Landmark", "Location", "LocationError", "Unreadable", "locate"]

MOST_CHARACTERS = 2000
_MOST_CHOICES = 12
_SAME_SPOT_METERS = 30

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("º˚⁰∘", "°"),
        **dict.fromkeys("′’‘´`ʹʼ", "'"),
        **dict.fromkeys("″”“ʺ˝", '"'),
        **dict.fromkeys("−–—‐‑‒―", "-"),
    }
)


def locate(text: str, landmarks: Sequence[Landmark] = ()) -> Location:
    """Read coordinates, a map link, a ZIP code, or the name of a town or of one of the `landmarks`.

    Raises `Ambiguous`, whose choices each have a `text` to send back, or `Unreadable`.
    """
    if len(text) > MOST_CHARACTERS:
        raise Unreadable(f"That is too long for a location: over {MOST_CHARACTERS:,} characters.")
    names = Names(landmarks)
    if landmark := names.pinned(text.strip()):
        return landmark
    first, *others = _candidates(_tidy(text), names)
    if not others:
        return first
    choices = [first, *others][:_MOST_CHOICES]
    raise Ambiguous(
        f"That could be more than one place: {'; '.join(each.text for each in choices)}.", choices
    )


def _candidates(text: str, names: Names) -> list[Location]:
    if (offset := read_offset(text)) and not names.is_landmark(words(text)):
        return [found for place in _places(offset.origin, names) for found in offset.readings(place)]
    return _places(text, names)


def _places(text: str, names: Names) -> list[Location]:
    if not text:
        raise Unreadable("No location was given.")
    # A landing zone may well be called "12-C-4".
    if names.is_landmark(words(text)):
        return find_name(text, names)
    if zip_code := ZIP_CODE.fullmatch(text):
        return [find_zip_code(zip_code[1])]
    if readings := read_link(text) or read_grids(text) or _read_latlon_or_refuse(text):
        return [_at(reading) for reading in _distinct(readings)[:_MOST_CHOICES]]
    return find_name(text, names)


def _read_latlon_or_refuse(text: str) -> list[Reading]:
    """Good coordinates win over a map grid beside them, but a grid explains itself better than bad ones."""
    readings: list[Reading] = []
    try:
        readings = read_latlon(text)
    finally:
        if not readings:
            refuse_unplaceable(text)
    return readings


def _tidy(text: str) -> str:
    """Lowercase, singly spaced, and rid of what word processors substitute or hide."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).lower()
    return "".join(c for c in " ".join(text.split()) if c.isprintable()).strip()


def _distinct(readings: list[Reading]) -> list[Reading]:
    """A dispatch system often prints one position in two formats."""
    kept: list[Reading] = []
    for reading in readings:
        if all(meters(reading.point, other.point) > _SAME_SPOT_METERS for other in kept):
            kept.append(reading)
    return kept


def _at(reading: Reading) -> Location:
    point, note = reading
    county = county_at(point)
    if not county:
        note += " It lies outside Maryland and its neighboring counties."
    text = f"{point.lat:.6f}, {point.lon:.6f}"
    return Location(point, nearest_town(point, county), county, "coordinates", note, exact=True, text=text)
