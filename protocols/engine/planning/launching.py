"""The launch decision, and the departures from protocol that need somebody's leave."""

from collections.abc import Sequence

from protocols.engine.language.checks import EXCEPTION
from protocols.engine.planning.legs import Leg
from protocols.engine.planning.mission import Mission
from protocols.engine.results import Departure, Launch


def decide(mission: Mission, legs: Sequence[Leg]) -> Launch:
    """Decide for the mission, and note the decision and the departures on each leg."""
    for leg in legs:
        _note_acceptance(leg)
    lead = next((leg for leg in legs if leg.by_air), legs[0])
    flying = [patient for leg in legs if leg.by_air for patient in leg.patients]
    values = lead.values | mission.patient_values(flying, lead.values["service"])
    rule = next(rule for rule in mission.library.launch if rule.when.holds(values))
    for leg in legs:
        leg.values |= {
            "launch": rule.decision if leg.by_air else "ground",
            "launch_rule": rule.id,
            "consult_required": rule.consult and leg.by_air,
        }
        leg.departures += [
            _departure(leg, each.id, each.text, each.source)
            for each in mission.library.departures
            if each.when.holds(leg.values)
        ]
    return Launch(rule.decision, rule.reason, rule.source, rule.id)


def _note_acceptance(leg: Leg) -> None:
    found = next(
        filter(None, (routing.departure for routing in leg.seating.routings or [leg.seating.routing])), None
    )
    if found and leg.mission.facts.request == "medevac":
        leg.departures.append(_departure(leg, f"destination:{leg.destination}", *found))
    leg.values["exception_granted"] = granted = all(each.allowed for each in leg.departures)
    condition = leg.seating.protocol.accepted_when
    accepted = condition.holds(leg.values) if condition else leg.answers_meaning("accepted")
    leg.values["accepted"] = granted and bool(accepted)


def _departure(leg: Leg, key: str, text: str, source: str) -> Departure:
    answer_key = f"{EXCEPTION}@{key}"
    choices = leg.mission.library.questions[EXCEPTION].choices
    choice = choices.get(leg.mission.facts.answers.get(answer_key, ""))
    allowed = choice.means != "refused" if choice else None
    return Departure(key, text, source, leg.flight.slot, answer_key, allowed)
