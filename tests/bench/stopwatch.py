"""Elapsed time, and the processor time of the web server and PostgreSQL, which load disturbs less."""

from contextlib import suppress
from time import perf_counter

import psutil


def _processor_seconds(system):
    parts, seconds = system.children, {}
    for process in (parts["web"], *parts["postgres"].children()):
        with suppress(psutil.NoSuchProcess):
            seconds[process.pid] = sum(process.cpu_times()[:2])
    return seconds


def timed(system, job, runs=1):
    """The job's last result, each run's elapsed seconds, and the mean processor seconds of a run."""
    before, elapsed = _processor_seconds(system), []
    for _ in range(runs):
        began = perf_counter()
        result = job()
        elapsed.append(perf_counter() - began)
    used = sum(seconds - before.get(pid, 0) for pid, seconds in _processor_seconds(system).items())
    return result, elapsed, used / runs
