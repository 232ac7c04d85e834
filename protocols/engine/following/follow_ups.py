"""The calls that correct an earlier one: "tell again" and "stand down"."""

from collections.abc import Sequence
from dataclasses import replace

from protocols.engine.following.ledger import Holding
from protocols.engine.language.prose import lowered
from protocols.engine.planning.parties import CREW
from protocols.engine.results import FlightPlan, Plan
from protocols.engine.steps import Change, Phase, Step
from protocols.engine.tracking import BY_GROUND, NO_AIRCRAFT, ROUGH, TIMES, Record
from syscom.clock import hhmm

SOURCE = "Ruling: who knows what"
_SPELLED_OUT = ("aircraft", "destination", "patients")


def _phase(flight: FlightPlan) -> Phase:
    return "to_destination" if flight.eta_is_final else "to_patient"


def _subject(holding: Holding, unnamed: str) -> str:
    """The transport, as this party knows it."""
    aircraft = holding.told.get("aircraft")
    return unnamed if aircraft in (None, BY_GROUND, NO_AIRCRAFT) else str(aircraft)


def carrying(step: Step, changes: Sequence[Change]) -> Step:
    """An open call that already says the new facts stands in for a "tell again", and names the old ones."""
    told = Record.read(step.facts).told
    carried = tuple(each for each in changes if each.fact in told)
    old = [f"{lowered(each.label)} was {each.old}" for each in carried if each.fact in _SPELLED_OUT]
    return replace(
        step,
        text=f"{step.text} This is a change: {'; '.join(old)}." if old else step.text,
        changes=carried,
        urgent=step.urgent or any(each.fact == "order" for each in carried),
    )


def tell_again(plan: Plan, flight: FlightPlan, holding: Holding, changes: Sequence[Change]) -> Step:
    estimates = {
        "eta": flight.eta_is_estimate or ROUGH in flight.current,
        "scene_eta": flight.scene_eta_is_estimate,
        "nurse_eta": True,
    }
    news = " ".join(
        f"{each.label}: now {each.new}{' (estimate)' * (each.fact in TIMES and estimates[each.fact])}, "
        f"was {each.old}."
        for each in changes
    )
    told_at = max(holding.told_at[each.fact] for each in changes)
    to_crew = holding.contact.startswith(CREW)
    record = Record(
        slot=holding.slot,
        told={each.fact: flight.current[each.fact] for each in changes},
        stand_down=False,  # It changes what they know, not whether they are involved.
        declines=plan.declines.get(holding.contact, 0),
    )
    return Step(
        key=f"{holding.slot}/again/{_whom(holding)}",
        contact=holding.contact,
        party=holding.last.party,
        channel=holding.last.channel,
        text=f"Update on {_subject(holding, 'the mission' if to_crew else 'the transport')}. {news}",
        summary="; ".join(f"{each.label} {each.old} → {each.new}" for each in changes)
        + f" (told at {hhmm(told_at)})",
        source=SOURCE,
        phase=_phase(flight),
        flight=holding.slot,
        values=tuple(each.new for each in changes),
        facts=record.json(),
        urgent=to_crew or holding.timed,
        follow_up="tell_again",
        changes=tuple(changes),
    )


def stand_down(plan: Plan, holdings: Sequence[Holding]) -> Step:
    """One call to one party, about every flight that it no longer has a part in."""
    first = holdings[0]
    flight = next((each for each in plan.flights if each.slot == first.slot), None)
    to_crew = first.contact.startswith(CREW)
    why = _why(plan, flight, first)
    names = " and ".join(dict.fromkeys(_subject(each, "the transport") for each in holdings))
    text = f"Stand down: {why}." if to_crew else f"Stand down for {names}: {why}."
    return Step(
        key=f"stand-down/{_whom(first)}",
        contact=first.contact,
        party=first.last.party,
        channel=first.last.channel,
        text=f"Stand down: {first.stand_down_say}" if first.stand_down_say and not plan.cancelled else text,
        summary=f"Stand down: {why}",
        source=SOURCE,
        phase=_phase(flight or plan.flights[0]),
        flight=first.slot if flight and len(holdings) == 1 else None,
        facts=Record(slots=[each.slot for each in holdings]).json(),
        urgent=to_crew or any(each.timed for each in holdings),
        follow_up="stand_down",
    )


def _whom(holding: Holding) -> str:
    return holding.contact or "caller"


def _why(plan: Plan, flight: FlightPlan | None, holding: Holding) -> str:
    if plan.cancelled:
        return "the mission is cancelled"
    if flight is None:
        return "this aircraft is no longer needed"
    if flight.transport == "ground" and holding.told.get("aircraft") != BY_GROUND:
        return "the patient now goes by land"
    if holding.contact.startswith(CREW):
        return (
            f"{flight.callsign} takes this mission"
            if flight.callsign
            else "you are released from this mission"
        )
    destination = flight.current.get("destination")
    if destination and holding.destination not in (None, destination):
        return f"the patient now goes to {destination}"
    return "the plan has changed, and you are no longer needed"
