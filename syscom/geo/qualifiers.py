"""The county, state and ZIP code that may follow a name."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple, TypeVar

from syscom.geo.counties import County, counties, miles_from_county
from syscom.geo.gazetteer import Words, key, words, zip_codes
from syscom.geo.locations import Location
from syscom.geo.points import statute_miles

_STATES = {
    "md": "MD", "maryland": "MD", "dc": "DC", "districtofcolumbia": "DC", "va": "VA", "virginia": "VA",
    "de": "DE", "del": "DE", "delaware": "DE", "pa": "PA", "penn": "PA", "pennsylvania": "PA",
    "wv": "WV", "wva": "WV", "westva": "WV", "westvirginia": "WV", "nj": "NJ", "newjersey": "NJ",
    "ny": "NY", "newyork": "NY", "nc": "NC", "northcarolina": "NC", "oh": "OH", "ohio": "OH",
}  # fmt: skip
_COUNTRY = dict.fromkeys(("us", "usa", "unitedstates"), True)
_NICKNAMES = {"pg": "24033", "aa": "24003", "qa": "24035"}
_LONGEST_NAME = 4
_ZIP_MILES = 15
_STRADDLE_MILES = 2

Value = TypeVar("Value")


class Qualifiers(NamedTuple):
    counties: tuple[County, ...] = ()
    state: str | None = None
    zip_code: str | None = None

    def narrow(self, found: list[Location]) -> list[Location]:
        """Those that lie where the qualifiers say."""
        if self.state:
            found = [each for each in found if not each.county or each.county.state == self.state]
        if self.zip_code and (area := zip_codes().get(self.zip_code)):
            found = [each for each in found if statute_miles(each.point, area.point) <= _ZIP_MILES]
        if not self.counties:
            return found
        # A town can straddle a county line, as Mount Airy does.
        return [each for each in found if each.county in self.counties] or [
            each
            for each in found
            if any(miles_from_county(each.point, county) <= _STRADDLE_MILES for county in self.counties)
        ]


def take_qualifiers(text: Words) -> tuple[Qualifiers, Words]:
    """The qualifiers with which the words begin, and the words left over."""
    in_counties, text = _take(county_names(), text)
    state, rest = _take(_STATES, text)
    if rest and re.fullmatch(r"\d{1,3}", rest[0]):
        state, rest = None, text  # MD 27 is a road.
    zip_code = None
    if rest and re.fullmatch(r"\d{5}(\d{4})?", rest[0]):
        zip_code, rest = rest[0][:5], rest[1:]
        if rest and re.fullmatch(r"\d{4}", rest[0]):
            rest = rest[1:]
    return Qualifiers(tuple(in_counties or ()), state, zip_code), _take(_COUNTRY, rest)[1]


@cache
def county_names() -> dict[str, list[County]]:
    """Counties by every key they go by. Plain "baltimore" is both the county and the city."""
    names: dict[str, list[County]] = defaultdict(list)
    spellings = [(county.name, county) for county in counties().values() if county.state != "DC"]
    spellings += [(nickname, counties()[fips]) for nickname, fips in _NICKNAMES.items()]
    for name, county in spellings:
        other = name.removesuffix(" City") if name.endswith(" City") else f"{name} County"
        for spelling in (name, other):
            names[key(words(spelling))].append(county)
    return dict(names)


def _take(table: Mapping[str, Value], text: Words) -> tuple[Value | None, Words]:
    for length in range(min(len(text), _LONGEST_NAME), 0, -1):
        if key(text[:length]) in table:
            return table[key(text[:length])], text[length:]
    return None, text
