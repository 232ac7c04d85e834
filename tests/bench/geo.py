"""Times the geographic lookups, and measures drive estimates against the sample file if it is there."""

import csv
from itertools import count
from pathlib import Path
from statistics import mean
from timeit import repeat

import numpy

from syscom.geo.gazetteer import zip_codes
from syscom.geo.locate import locate
from syscom.geo.points import Point, nautical_miles
from syscom.geo.travel import drive_minutes, route_miles

SAMPLE = Path(__file__).parents[3] / "shared/samples/drive-times-to-hopkins.csv"


def time(label, call, number=20):
    print(f"{label}: {min(repeat(call, number=number, repeat=5)) / number * 1000:.4f} ms")


def trips():
    for row in csv.DictReader(SAMPLE.read_text().splitlines()):
        ends = [Point(float(row[f"{side}lat"]), float(row[f"{side}lon"])) for side in ("", "dest_")]
        yield row["county"], ends, (float(row["drive_min_low"]) + float(row["drive_min_high"])) / 2


def held_out_errors(counties, routes, minutes):
    """Each county's errors when the two paces are fitted to the other counties' trips."""
    miles = numpy.array([route_miles(*ends) for ends in routes])
    legs = numpy.column_stack([miles.clip(max=10), (miles - 10).clip(min=0)])
    minutes = numpy.array(minutes)
    for county in set(counties):
        held = numpy.array(counties) == county
        paces = numpy.linalg.lstsq(legs[~held], minutes[~held])[0]
        yield from abs(legs[held] @ paces - minutes[held])


def report(label, errors):
    print(f"{label}, over {len(errors)} trips: mean {mean(errors):.1f} min, worst {max(errors):.1f} min")


def main():
    targets = [area.point for area in zip_codes().values()][::7][:74]
    scenes = (Point(38.6 + step / 1000, -75.9) for step in count())

    def rank():
        scene = next(scenes)
        return [drive_minutes(scene, target) for target in targets]

    time("One distance", lambda: nautical_miles(*targets[:2]), number=10_000)
    time("Drives from a new Eastern Shore scene to 74 places", rank)
    time("Coordinates", lambda: locate("N38 54.6 W76 12.3"))
    time("A town in a sentence", lambda: locate("I-70 near Mt Airy"))
    time("The longest text", lambda: locate("mile 12 near Denton, " * 95), number=2)
    if SAMPLE.exists():
        report("Drive error", [abs(drive_minutes(*ends) - minutes) for _, ends, minutes in trips()])
        report("With each county held out", list(held_out_errors(*zip(*trips(), strict=True))))


if __name__ == "__main__":
    main()
