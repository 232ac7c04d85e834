"""Points on the earth, and the distances and directions between them."""

from math import atan2, cos, degrees, hypot, radians, sin, sqrt
from typing import NamedTuple

METERS_PER_NAUTICAL_MILE = 1852.0
METERS_PER_STATUTE_MILE = 1609.344

_EQUATORIAL_RADIUS = 6_378_137.0  # WGS 84, in meters
_ECCENTRICITY_SQUARED = 0.00669437999014
COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


class Point(NamedTuple):
    """A position in decimal degrees. West is negative."""

    lat: float
    lon: float

    @property
    def ddm(self) -> str:
        """Degrees and decimal minutes, as flight crews enter them."""
        return f"{_ddm(self.lat, 'NS', width=2)} {_ddm(self.lon, 'EW', width=3)}"


def _ddm(angle: float, hemispheres: str, width: int) -> str:
    # Rounding before splitting lets 59.999 minutes carry into the degrees.
    whole, hundredths = divmod(round(abs(angle) * 6000), 6000)
    return f"{hemispheres[angle < 0]}{whole:0{width}d}°{hundredths / 100:05.2f}′"


def _east_and_north(a: Point, b: Point) -> tuple[float, float]:
    """Meters from a to b on a plane that has the ellipsoid's scale at their middle latitude."""
    middle = radians((a.lat + b.lat) / 2)
    flattening = 1 - _ECCENTRICITY_SQUARED * sin(middle) ** 2
    across = _EQUATORIAL_RADIUS / sqrt(flattening)
    meridional = across * (1 - _ECCENTRICITY_SQUARED) / flattening
    return radians(b.lon - a.lon) * across * cos(middle), radians(b.lat - a.lat) * meridional


def meters(a: Point, b: Point) -> float:
    """The distance, by a formula made for a helicopter's range and not for crossing oceans."""
    return hypot(*_east_and_north(a, b))


def nautical_miles(a: Point, b: Point) -> float:
    return meters(a, b) / METERS_PER_NAUTICAL_MILE


def statute_miles(a: Point, b: Point) -> float:
    return meters(a, b) / METERS_PER_STATUTE_MILE


def bearing(origin: Point, target: Point) -> float:
    """In degrees, clockwise from true north."""
    return degrees(atan2(*_east_and_north(origin, target))) % 360


def compass_point(origin: Point, target: Point) -> str:
    """Which of the eight directions `target` lies in, seen from `origin`."""
    return COMPASS[round(bearing(origin, target) / 45) % 8]


def along(a: Point, b: Point, fraction: float) -> Point:
    """The point that far from a (0) to b (1). A fraction outside that range stops at the end."""
    fraction = min(max(fraction, 0.0), 1.0)
    return Point(a.lat + (b.lat - a.lat) * fraction, a.lon + (b.lon - a.lon) * fraction)
