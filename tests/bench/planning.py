"""Times planning, from a simple mission to the largest that is likely."""

from timeit import repeat

from protocols.engine import deadlines, plan, reconcile
from tests.protocols.engine.desk import Desk
from tests.protocols.engine.world import CHINCOTEAGUE, DENTON, EMMITSBURG, LIBRARY, at

ADULT = {"age": 40, "category": "A"}
MISSIONS = {
    "Trauma to Shock Trauma": {"destination": "shock-trauma", "scene": EMMITSBURG, "patients": [ADULT]},
    "Burn, destination suggested": {"service": "burn", "scene": DENTON, "patients": [ADULT]},
    "Before EMS arrives": {"scene": DENTON, "ems_on_scene": False, "emd_code": "17-D-2"},
    "Eastern Shore auto-launch": {"scene": CHINCOTEAGUE, "entrapment": True},
    "Four patients, two aircraft": {"destination": "shock-trauma", "scene": DENTON, "patients": [ADULT] * 4},
}


def milliseconds(call):
    return min(repeat(call, number=1, repeat=300)) * 1000


def measure(label, facts):
    desk = Desk(**facts)
    desk.dispatch(desk.plan.aircraft[0].callsign).work().flight(eta=at(14)).work().flight(eta=at(24))
    planning = milliseconds(lambda: plan(LIBRARY, desk.facts, desk.center))
    following = milliseconds(
        lambda: (
            reconcile(LIBRARY, desk.finished, desk.plan),
            deadlines(LIBRARY, desk.facts, desk.plan, desk.opened),
        )
    )
    print(f"{label}: {len(desk.plan.steps)} steps, plan {planning:.1f} ms, follow {following:.1f} ms")


def main():
    for label, facts in MISSIONS.items():
        measure(label, facts)


if __name__ == "__main__":
    main()
