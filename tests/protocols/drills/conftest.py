import re
from datetime import timedelta

import pytest

from protocols.drills.models import Drill
from protocols.missions.models import Mission
from syscom.checklists.models import Step
from syscom.timers.models import Timer
from tests.protocols.library.conftest import words


@pytest.fixture(autouse=True)
def training(settings):
    settings.DEMO = settings.TRAINING = True


class Trainee:
    """An operator in a drill, who has only the pages and the API."""

    def __init__(self, client, api, clock, scenario):
        self.client, self.api, self.clock = client, api, clock
        assert client.post(f"/drills/start/{scenario}/").status_code == 200
        self.page = Drill.objects.latest("id").get_absolute_url()

    @property
    def hears(self):
        return words(self.client.get("/drills/phone/"))

    @property
    def mission(self):
        return f"/missions/{Mission.objects.latest('id').number}"

    def take_request(self, location, category="A", **fields):
        typed = {"location": location, "category": category, "aircraft": "soonest", "seen_location": location}
        assert self.client.post("/console/intake/", {**typed, "age": 40, **fields}).status_code == 200
        self.wait(seconds=0)

    def open_calls(self):
        owed = Step.objects.filter(state="open", checklist__desk="console")
        return owed.order_by("checklist", "-urgent", "due_at", "position")

    def make_call(self, step):
        choices = (step.question or {}).get("choices")
        reply = self.client.post(
            f"/steps/{step.pk}/done/", {"answer": choices[0]["value"] if choices else ""}
        )
        assert reply.status_code == 200, reply.content

    def make_calls(self):
        while step := self.open_calls().first():
            self.make_call(step)
        self.wait(seconds=0)

    def wait(self, **span):
        self.clock.advance(**span)

    def work_until(self, heard=None):
        """Make each call as it opens, until these words are heard or else the drill ends."""
        give_up = self.clock.now + timedelta(hours=1)
        while True:
            self.make_calls()
            if (heard in self.hears) if heard else not self.hears:
                return
            assert self.hears, f"The drill ended without “{heard}”"
            assert self.clock.now < give_up
            pending = Timer.objects.filter(fired_at=None, ended_at=None)
            self.wait(seconds=max((pending.earliest("due_at").due_at - self.clock.now).total_seconds(), 0))

    def skip(self):
        return self.client.post(re.search(r'action="(.*?)"', self.client.get("/drills/phone/").text)[1])

    def end(self):
        self.client.post(f"{self.page}end/")
        return self.debrief

    @property
    def debrief(self):
        return words(self.client.get(self.page))


@pytest.fixture
def drill(pages, api, clock):
    return lambda scenario: Trainee(pages("operator"), api("operator"), clock, scenario)
