"""What a call waits for: an answer, an aircraft, an ETA or its time."""

from collections.abc import Collection, Iterator
from datetime import datetime

from protocols.engine.language.library import Call
from protocols.engine.language.schema import StepSpec
from protocols.engine.language.vocabulary import ANSWER
from protocols.engine.planning.legs import Leg
from protocols.engine.steps import Question, Wait
from syscom.clock import hhmm


class Waiting:
    """Walks down one leg's calls, remembering the questions that later ones depend on."""

    def __init__(self, leg: Leg) -> None:
        self.leg = leg
        self.asked: dict[str, Wait] = {}  # By the term that the answer settles.
        self.holding: dict[str, list[Wait]] = {"launch": [], "everything": []}
        self.refused = False

    def note(self, spec: StepSpec, question: Question | None) -> None:
        if question is None:
            return
        definition = self.leg.mission.library.questions[spec.ask]
        wait = Wait(definition.awaited, question.key)
        settled = {
            ANSWER + spec.ask,
            question.sets,
            *(name for each in question.choices for name in each.sets),
        }
        self.asked |= dict.fromkeys(settled, wait)
        answer = self.leg.mission.facts.answers.get(question.key)
        if spec.holds and answer is None:
            self.holding[spec.holds].append(wait)
        elif spec.holds and (choice := definition.choices.get(answer or "")):
            self.refused |= choice.means == "refused"

    def drops(self, spec: StepSpec) -> bool:
        """After a refusal nothing further is done, but a crew that has the mission keeps it."""
        return self.refused and spec.after != "nothing" and not (spec.orders and self.leg.callsign)

    def waits(self, call: Call, hinges: Collection[str], due_at: datetime | None) -> tuple[Wait, ...]:
        if call.spec.after == "nothing" or call.section == "at_once":
            return ()
        waits = [Wait("a center that accepts")] * self.refused
        # Once the patient is on the way, no open question may keep the destination from being told.
        if not self.leg.times.eta_is_final:
            waits += self._before_the_final_eta(call)
        if call.spec.after == "takeoff" and not self.leg.values["left_scene"]:
            waits.append(Wait("the aircraft to leave with its patient"))
        if due_at and due_at > self.leg.mission.center.now:
            waits.append(Wait(hhmm(due_at)))
        waits += (self.asked[name] for name in sorted(hinges) if name in self.asked)
        return tuple(dict.fromkeys(waits))

    def _before_the_final_eta(self, call: Call) -> Iterator[Wait]:
        leg, spec = self.leg, call.spec
        if call.section == "to_destination" and spec.after is None:
            # An ambulance has no stamps to open these calls, so they follow the question about its ETA.
            asked = None if leg.by_air else self.asked.get("eta")
            yield asked or Wait("the final ETA")
        if call.section != "request" and leg.values["launch"] == "wait_for_ems":
            yield Wait("EMS to reach the scene")
        yield from self.holding["everything"]
        if leg.by_air and (spec.orders == "launch" or spec.after == "aircraft"):
            yield from self.holding["launch"]
        if leg.by_air and spec.after == "aircraft" and not leg.callsign:
            yield Wait("an aircraft")
