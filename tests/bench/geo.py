"""Times the geographic lookups, and measures drive estimates against the sample file if it is there."""

import csv
from itertools import count
from pathlib import Path
from statistics import mean, quantiles
from timeit import repeat

from syscom.geo.gazetteer import zip_codes
from syscom.geo.locate import locate
from syscom.geo.points import Point, nautical_miles
from syscom.geo.travel import drive_minutes

SAMPLE = Path(__file__).parents[3] / "shared/samples/drive-times-to-hopkins.csv"


def time(label, call, number=20):
    print(f"{label}: {min(repeat(call, number=number, repeat=5)) / number * 1000:.4f} ms")


def drive_errors():
    for row in csv.DictReader(SAMPLE.read_text().splitlines()):
        start, end = (Point(float(row[f"{side}lat"]), float(row[f"{side}lon"])) for side in ("", "dest_"))
        yield abs(
            drive_minutes(start, end) - (float(row["drive_min_low"]) + float(row["drive_min_high"])) / 2
        )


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
        errors = list(drive_errors())
        summary = f"mean {mean(errors):.1f}, 90th percentile {quantiles(errors, n=10)[-1]:.1f}"
        print(f"Drive error in minutes over {len(errors)} trips: {summary}, worst {max(errors):.1f}")


if __name__ == "__main__":
    main()
