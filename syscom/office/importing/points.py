from syscom.geo.points import Point
from syscom.tables import Number, Row

from .matching import BadRow

POINT_COLUMNS = (
    Number("lat", aliases=["latitude"], required=False, low=-90, high=90),
    Number("lon", aliases=["longitude", "long", "lng"], required=False, low=-180, high=180),
)
# Several hundred miles around Maryland. A point beyond has lost a sign, or has its halves swapped.
SOUTHWEST, NORTHEAST = Point(33, -86), Point(45, -69)


def implausible(point: Point) -> str:
    """Why this can't be a place that the center flies to, or nothing."""
    if SOUTHWEST.lat <= point.lat <= NORTHEAST.lat and SOUTHWEST.lon <= point.lon <= NORTHEAST.lon:
        return ""
    return (
        f"{point.lat:g}, {point.lon:g} is far from Maryland. Latitude is about 39, and longitude about -77."
    )


def point_of(row: Row, *, required: bool) -> dict[str, float]:
    missing = [name for name in ("lat", "lon") if row[name] is None]
    if len(missing) == 2 and not required:
        return {}
    if missing:
        raise BadRow(missing[0], "Give both the latitude and the longitude, in degrees.")
    if cause := implausible(Point(row["lat"], row["lon"])):
        raise BadRow("lon" if SOUTHWEST.lat <= row["lat"] <= NORTHEAST.lat else "lat", cause)
    return {"lat": row["lat"], "lon": row["lon"]}
