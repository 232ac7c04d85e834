"""The long form of the fault suite: every fault, several times over."""

import argparse
import sys
from contextlib import ExitStack

from tests.harness import System
from tests.harness.servers import external_servers

from .trial import CELERY_PARTS, FAULTS, Trial

LATEST_WITHOUT_CELERY = 5  # Seconds


def start_trial(stack, external):
    if not external:
        return stack.enter_context(Trial([stack.enter_context(System())]))
    servers = stack.enter_context(external_servers())
    systems = [stack.enter_context(System(environment=servers.environment)) for _ in range(2)]
    return stack.enter_context(Trial(systems, servers))


def is_miss(outcome):
    is_harmful = outcome.failed_writes or outcome.latest_timer > LATEST_WITHOUT_CELERY
    return outcome.fault.part in CELERY_PARTS and is_harmful


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.faults", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--external", action="store_true", help="two of each part, on Debian's servers")
    options = parser.parse_args()
    outcomes = []
    with ExitStack() as stack:
        trial = start_trial(stack, options.external)
        for fault in FAULTS * options.rounds:
            outcomes.append(outcome := trial.suffer(fault))
            figures = f"latest timer {outcome.latest_timer:4.1f} s, {outcome.failed_writes} writes retried"
            print(f"{fault!s:<16}{figures}{'  MISS' if is_miss(outcome) else ''}", flush=True)
        timers = trial.audit()
    print(
        f"{len(outcomes)} faults, {timers} timers with one alarm each, {trial.load.acknowledged} records kept"
    )
    sys.exit(any(map(is_miss, outcomes)))


main()
