"""Times writing and reading an alert log, each in a process of its own so that its memory can be measured.

Usage: python -m tests.bench.tables [ROWS] [FORMAT ...]
"""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from syscom.tables import Choice, Hours, Period, Text, Time, read_table, write_table

COLUMNS = [
    Text("code"),
    Text("name"),
    Choice("kind", {"red": []}),
    Time("start"),
    Time("end"),
    Hours("hours"),
]


def alerts(count):
    for number in range(count):
        start = datetime(2015, 1, 1, tzinfo=UTC) + timedelta(seconds=number * 307)
        yield (
            str(200 + number % 60),
            f"Hospital {number % 60}",
            "Red",
            start,
            start + timedelta(hours=2.5),
            2.5,
        )


def write(path, count):
    with path.open("wb") as stream:
        write_table(stream, [column.name for column in COLUMNS], alerts(count), path.suffix[1:])


def read(path, count):
    with path.open("rb") as stream:
        assert sum(1 for _ in read_table(stream, COLUMNS, period=Period("start", "end", "hours"))) == count


def measure(job, path, count):
    began = process_time()
    job(path, count)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return f"{process_time() - began:.1f} s of processor time, {megabytes:.0f} MB at most"


def main(rows="100000", *formats):
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for format in formats or ("csv", "xlsx"):
            for job in (write, read):
                result = pool.submit(measure, job, Path(folder, f"log.{format}"), int(rows)).result()
                print(f"{job.__name__} {int(rows):,} rows of {format}: {result}")


if __name__ == "__main__":
    main(*sys.argv[1:])
