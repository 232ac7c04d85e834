"""Nothing stalls in silence: the times by which something must have happened."""

from collections.abc import Iterator, Mapping
from datetime import datetime

from protocols.engine.facts import Facts, Flight
from protocols.engine.following.flight_following import flight_deadlines
from protocols.engine.language.library import Library
from protocols.engine.language.rules import Settings
from protocols.engine.planning.timing import minutes, ordered_at
from protocols.engine.results import Deadline, FlightPlan, Plan
from protocols.engine.steps import Step
from syscom.clock import hhmm


def deadlines(
    library: Library,
    facts: Facts,
    plan: Plan,
    opened: Mapping[str, datetime],
    touched_at: datetime | None = None,
) -> list[Deadline]:
    """Soonest first. `touched_at` is when an operator last worked any of the mission's calls."""
    settings = library.settings
    since = {key.partition("#")[0]: moment for key, moment in opened.items()}
    parts = {part.key: part for step in plan.steps for part in step.parts or (step,)}
    # A merged call is open under the key of its first unfinished part.
    for step in plan.steps:
        for before, part in zip(step.parts, step.parts[1:], strict=False):
            if before.key in since and (part.consult or part.question):
                since.setdefault(part.key, since[before.key])
    open_steps = [(parts[key], moment) for key, moment in since.items() if key in parts]

    found = [*_calls(settings, open_steps), *_untouched(settings, opened, parts, touched_at)]
    flights = {flight.slot: flight for flight in facts.flights}
    for planned in plan.flights:
        flight = flights.get(planned.slot) or Flight(slot=planned.slot)
        if planned.transport == "helicopter":
            found += flight_deadlines(settings, facts, flight, planned)
            if not (
                plan.cancelled or planned.eta_is_final or flight.latest_stamp or flight.back_in_service_at
            ):
                found += _launching(settings, facts, plan, flight, planned, open_steps)
    return sorted(found, key=lambda each: (each.due_at, each.key))


def _calls(settings: Settings, open_steps: list[tuple[Step, datetime]]) -> Iterator[Deadline]:
    for step, since in open_steps:
        if step.alarm and not step.minutes_before_eta:
            yield Deadline(
                f"call:{step.key}", since, step.alarm, f"Call {step.party}.", "critical", step.flight
            )
        elif step.consult:
            due = since + minutes(settings.consult_minutes)
            detail = f"Waiting for {step.party} since {hhmm(since)}."
            yield Deadline(
                f"consult:{step.key}", due, "The consult is unanswered", detail, flight=step.flight
            )


def _untouched(
    settings: Settings, opened: Mapping[str, datetime], parts: Mapping[str, Step], touched_at: datetime | None
) -> Iterator[Deadline]:
    routine = [moment for key, moment in opened.items() if key not in parts or not parts[key].consult]
    if routine:
        since = max(min(routine), touched_at or min(routine))
        detail = f"{len(routine)} open, and none worked since {hhmm(since)}."
        yield Deadline("untouched", since + minutes(settings.untouched_minutes), "Calls are waiting", detail)


def _launching(
    settings: Settings,
    facts: Facts,
    plan: Plan,
    flight: Flight,
    planned: FlightPlan,
    open_steps: list[tuple[Step, datetime]],
) -> Iterator[Deadline]:
    slot, name, decision = flight.slot, planned.callsign, plan.launch.decision
    asked = {step.question.key for step, _ in open_steps if step.question}
    orders = [step for step in plan.steps if step.dispatch and step.flight == slot]
    # An order whose questions were all finished without an answer has gone ahead.
    live = [step for step in orders if all(wait.answer and wait.answer not in asked for wait in step.waits)]

    if decision == "wait_for_ems" and facts.requested_at:
        due = facts.requested_at + minutes(settings.ems_wait_minutes)
        yield Deadline(
            "ems", due, "No word from EMS", "Ask the dispatch center whether a helicopter is needed."
        )
    elif not name and live and facts.requested_at:
        opening = [since for step, since in open_steps if step.dispatch and step.flight == slot]
        since = max(facts.requested_at, min(opening, default=facts.launched_at or facts.requested_at))
        detail = f"Needed since {hhmm(since)}. Dispatch one, send the patient by land, or cancel."
        due = since + minutes(settings.no_aircraft_minutes)
        yield Deadline(f"aircraft:{slot}", due, "No aircraft is assigned", detail, "critical", slot)
    elif name and live and flight.dispatched_at:
        if not flight.accepted_at:
            due = flight.dispatched_at + minutes(settings.accept_minutes)
            detail = f"Dispatched at {hhmm(flight.dispatched_at)}. Call the crew, or send another aircraft."
            yield Deadline(f"accept:{slot}:{name}", due, f"{name} has not accepted", detail, "critical", slot)
        if live[-1] is orders[-1] and not flight.started_airborne and (ordered := ordered_at(facts, flight)):
            lift = ordered + minutes(settings.lift_minutes)
            due = lift + minutes(settings.late_lift_minutes)
            detail = f"It should have lifted by {hhmm(lift)}. Call the crew."
            headline = f"{name} has not lifted"
            yield Deadline(
                f"lift:{slot}:{name}", due, headline, detail, "critical", slot, f"{name} lifts", lift
            )
