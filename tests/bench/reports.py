"""Times the report pages and the history search, with every record in the one year that is reported on.

Usage: python -m tests.bench.reports [ALERTS] [MISSIONS]
"""

import subprocess
import sys
from statistics import median

import httpx

from tests.bench.stopwatch import timed
from tests.harness import System

RUNS = 9
SEARCHES = (
    "",
    "1842",
    "F25123",
    "6/9",
    "Trooper 3",
    "Emmitsburg",
    "wires",
    "Shock Trauma",
    "told",
    "absent words",
)
LOAD = "from tests.bench.year import load; load{}"


def signed_in(system, username):
    client = httpx.Client(base_url=system.url, timeout=60, trust_env=False)
    form = {"username": username, "password": system.accounts[username]["password"]}
    client.post("/login/", data={**form, "csrfmiddlewaretoken": client.get("/login/").cookies["csrftoken"]})
    return client


def measure(system, year):
    def show(client, path, **query):
        def fetch():
            return client.get(path, params=query).raise_for_status()

        fetch()
        _, elapsed, used = timed(system, fetch, RUNS)
        print(
            path,
            query.get("q", ""),
            f"median {median(elapsed) * 1000:.0f} ms, processor {used * 1000:.0f} ms",
        )

    dates, pages = {"from": f"{year}-01-01", "to": f"{year}-12-31"}, signed_in(system, "supervisor")
    show(system.api("supervisor"), "/reports/alerts", **dates)
    for path in ("/reports/alerts/", "/reports/missions/", "/reports/alerts/log/"):
        show(pages, path, **dates)
    for term in SEARCHES:
        show(pages, "/history/", q=term)


def main(alerts="100000", missions="25000"):
    with System() as system:
        load = [
            "shell",
            "-v0",
            "-c",
            LOAD.format((int(alerts), int(missions))),
            "--data-dir",
            system.folder.path,
        ]
        year = int(subprocess.check_output([*system.executable, *load], env=system.environment))
        print(f"{int(alerts):,} alerts, {int(missions):,} missions and as many offloads")
        measure(system, year)


if __name__ == "__main__":
    main(*sys.argv[1:])
