"""Measures how late timers fire with 10,000 pending, and the system's start time and idle memory."""

from statistics import quantiles
from time import monotonic, sleep

from tests.harness import System, wait_until

PENDING = 10_000
FIRED = 500
EVERY = 0.061  # Seconds. Falls at every phase of the one-second tick.
LATENESS = """
    SELECT extract(epoch FROM raised_at - due_at)::float * 1000
    FROM timers_alarm JOIN timers_timer ON timers_timer.id = timer_id WHERE subject = 'harness:due'
"""


def time_start(label, start):
    began = monotonic()
    start()
    print(f"{label}: ready in {monotonic() - began:.1f} s")


def report_memory(system):
    sleep(10)
    parts = {name: [child, *child.children(recursive=True)] for name, child in system.children.items()}
    megabytes = {
        name: sum(process.memory_full_info().pss for process in processes) / 1e6
        for name, processes in {"supervisor": [system.process], **parts}.items()
    }
    each = ", ".join(f"{name} {size:.0f}" for name, size in megabytes.items())
    print(f"Idle memory (PSS): {sum(megabytes.values()):.0f} MB ({each})")


def report_lateness(system):
    system.set_timers("pending", PENDING, first_in=3600, every=1)
    system.set_timers("due", FIRED, first_in=3, every=EVERY)
    sleep(3 + FIRED * EVERY)
    wait_until(lambda: len(system.query(LATENESS)) == FIRED)
    lateness = [late for (late,) in system.query(LATENESS)]
    centiles = quantiles(lateness, n=100, method="inclusive")
    print(
        f"Lateness of {FIRED} timers, {PENDING:,} pending: "
        f"p50 {centiles[49]:.0f} ms, p99 {centiles[98]:.0f} ms, worst {max(lateness):.0f} ms"
    )


def main():
    system = System()
    try:
        time_start("First start", system.start)
        system.stop()
        time_start("Next start", system.start)
        report_memory(system)
        report_lateness(system)
    finally:
        system.close()


if __name__ == "__main__":
    main()
