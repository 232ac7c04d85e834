"""Times the board over HTTP on the real system, with 100,000 past alerts. Fails at a median of 30 ms."""

import sys
from statistics import median, quantiles
from time import perf_counter

import httpx

from tests.harness import System

LIMIT_MS = 30
PAST = 100_000
REQUESTS = 200
PATHS = ("/api/v1/board", "/board/list/", "/board/")
EACH_FACILITY_IN_TURN = "(SELECT array_agg(key) FROM directory_facility)[1 + n % 74]"
HISTORY = (
    f"""
    INSERT INTO status_alert
        (kind, facility_id, state, started_at, ended_at, reason, ground, declared_by, imported)
    SELECT 'yellow', {EACH_FACILITY_IN_TURN}, 'ended', start, start + '3 h', '', '', '', true
    FROM generate_series(1, {PAST}) n, LATERAL (SELECT now() - (n + 4) * interval '1 h' AS start) times
    """,
    f"""
    INSERT INTO offload_offload
        (facility_id, unit, incident_number, arrived_at, placed_at, charge_nurse, entered_in_error)
    SELECT {EACH_FACILITY_IN_TURN}, 'Medic 1', '', start, start + '20 min', '', false
    FROM generate_series(1, {PAST}) n, LATERAL (SELECT now() - n * interval '1 h' AS start) times
    """,
    "ANALYZE",
)


def start_a_busy_day(operator):
    """Every hospital reports its census, and every third is on alert with an ambulance waiting."""
    for index, row in enumerate(operator.get("/board").json()["items"]):
        here = {"facility": row["facility"]}
        operator.post(f"/facilities/{row['facility']}/census", json={"level": 3}).raise_for_status()
        if index % 3 == 0:
            operator.post("/alerts", json={"kind": "yellow", "reason": "Full", **here}).raise_for_status()
            operator.post("/offloads", json={"unit": "Medic 1", **here}).raise_for_status()


def milliseconds(client, path):
    began = perf_counter()
    client.get(path).raise_for_status()
    return (perf_counter() - began) * 1000


def processor_milliseconds(system):
    """Spent so far by the web and database processes. Other work on the machine disturbs this far less."""
    parts = [system.children[name] for name in ("web", "postgres")]
    processes = [each for part in parts for each in (part, *part.children(recursive=True))]
    return 1000 * sum(sum(process.cpu_times()[:4]) for process in processes)


def measure(system, client, path):
    for _ in range(20):
        milliseconds(client, path)
    before = processor_milliseconds(system)
    taken = [milliseconds(client, path) for _ in range(REQUESTS)]
    work = (processor_milliseconds(system) - before) / REQUESTS
    p95 = quantiles(taken, n=20)[-1]
    print(f"{path}: median {median(taken):.1f} ms, p95 {p95:.1f} ms, processor {work:.1f} ms")
    return median(taken)


def main():
    with System() as system, httpx.Client(base_url=system.url, trust_env=False) as public:
        with system.database() as database:
            for statement in HISTORY:
                database.execute(statement)
        start_a_busy_day(system.api("operator"))
        return max(measure(system, public, path) for path in PATHS) >= LIMIT_MS


if __name__ == "__main__":
    sys.exit(main())
