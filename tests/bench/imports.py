"""Times `POST /alerts/import` on a fresh system for each format, and reads the web process's peak memory.

Usage: python -m tests.bench.imports [ROWS] [FORMAT ...]
"""

import re
import sys
from datetime import UTC, datetime, timedelta
from io import BytesIO
from pathlib import Path
from time import perf_counter

from syscom.tables import write_table
from tests.harness import System

HOSPITALS = [("221", "Anne Arundel Medical Center"), ("389", "Meritus Medical Center"), ("201", "Bayview")]
HEADINGS = ["hospital_code", "hospital_name", "alert_type", "start", "end", "duration_hours"]


def log_of(count, format):
    starts = (datetime(2015, 1, 1, tzinfo=UTC) + timedelta(seconds=307 * number) for number in range(count))
    rows = (
        (*HOSPITALS[at % 3], "ReRoute", start, start + timedelta(hours=2.5), 2.5)
        for at, start in enumerate(starts)
    )
    stream = BytesIO()
    write_table(stream, HEADINGS, rows, format)
    return stream.getvalue()


def peak_megabytes(process):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024


def main(rows="100000", *formats):
    for format in formats or ("csv", "xlsx"):
        content = log_of(int(rows), format)
        with System() as system:
            for turn in ("first", "again"):
                began = perf_counter()
                reply = (
                    system.api("supervisor")
                    .post("/alerts/import", content=content, timeout=None)
                    .raise_for_status()
                    .json()
                )
                print(
                    f"{format}, {turn}: {reply['imported']:,} imported and {reply['skipped']:,} skipped",
                    f"in {perf_counter() - began:.1f} s, {peak_megabytes(system.children['web']):.0f} MB at most",
                )


if __name__ == "__main__":
    main(*sys.argv[1:])
