"""Times hospitals, reasons and seats for 500 patients and 70 hospitals. Fails at 1 s."""

import random
import sys
from timeit import repeat

from protocols.incidents.allocation.beds import allocate
from protocols.incidents.allocation.reasons import explain
from protocols.incidents.allocation.seats import seat
from protocols.incidents.allocation.terms import Casualty, Hospital, Triage, UnitKind, Vehicle

SERVICES = [f"service {number}" for number in range(9)]
# The classes, the chances of needing and of offering each service, and the most beds in a class.
CASES = {
    "Mixed classes, few needs": (list(Triage), 0.04, 0.2, 8),
    "One class, too few beds": ([Triage.IMMEDIATE], 0.1, 0.4, 6),
    "One class, many needs, beds for all": ([Triage.IMMEDIATE], 0.5, 0.95, 500),
}


def slowest_of_five(classes, needed, offered, most_beds):
    dice = random.Random(1)

    def some(chance):
        return frozenset(service for service in SERVICES if dice.random() < chance)

    patients = [Casualty(str(tag), dice.choice(classes), some(needed)) for tag in range(500)]
    hospitals = [
        Hospital(
            str(key),
            dice.uniform(4, 180),
            some(offered),
            {each: dice.randint(0, most_beds) for each in Triage},
        )
        for key in range(70)
    ]
    vehicles = [Vehicle(key, dice.choice(list(UnitKind)), 2) for key in range(60)]

    def suggest():
        plan = allocate(patients, hospitals)
        return explain(patients, hospitals, plan), seat(patients, plan, vehicles)

    return max(repeat(suggest, number=1, repeat=5))


def main():
    times = {name: slowest_of_five(*case) for name, case in CASES.items()}
    for name, seconds in times.items():
        print(f"{name}: {seconds * 1000:.0f} ms")
    sys.exit(max(times.values()) >= 1)


if __name__ == "__main__":
    main()
