"""The outlines behind the offline map."""

import json
from functools import cache

import shapely
from shapely.geometry import mapping

from syscom.geo.shapes import outlines

_TOLERANCE_DEGREES = 0.001  # about 100 m
_DECIMALS = 3


@cache
def basemap_json() -> bytes:
    """GeoJSON of the states and then the counties, in drawing order, each with `kind`, `name` and `state`."""
    features = [
        {
            "type": "Feature",
            "properties": {"kind": kind, "name": outline.name, "state": outline.state},
            "geometry": mapping(
                shapely.transform(outline.shape.simplify(_TOLERANCE_DEGREES), lambda xy: xy.round(_DECIMALS))
            ),
        }
        for kind, file in (("state", "states"), ("county", "counties"))
        for outline in outlines(file)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}, separators=(",", ":")).encode()
