import html
import re

import pytest
from django.utils.html import strip_tags

from protocols.incidents.models import Departure, Incident
from syscom.checklists.models import Step


def words(response):
    assert response.status_code == 200, response.content
    return " ".join(html.unescape(strip_tags(response.content.decode().replace("><", "> <"))).split())


class Sector:
    """A bus crash at Myersville, worked through its pages. Each post checks its status."""

    def __init__(self, pages, **counts):
        self.pages, self.officer = pages, pages("transport")
        self.post("/incidents/open/", nature="Bus crash", place="Myersville", **counts)
        self.incident = Incident.objects.latest("id")
        self.url = self.incident.get_absolute_url()

    def post(self, path, status=200, by=None, **data):
        client = self.pages(by) if by else self.officer
        response = client.post(path if path.startswith("/") else self.url + path, data)
        assert response.status_code == status, response.content
        return response.json()

    def read(self, path="board/", by=None):
        client = self.pages(by) if by else self.officer
        return words(client.get(path if path.startswith("/") else self.url + path))

    def answer(self, key, by="operator", status=200, **counts):
        return self.post(
            f"/incidents/polls/{self.incident.polls.get(facility=key).pk}/", status, by, **counts
        )

    def enter(self, tag, triage="immediate", **more):
        self.post("patients/", tag=tag, triage=triage, **more)
        return self.patient(tag)

    def patient(self, tag):
        return self.incident.patients.get(tag=tag)

    def unit(self, callsign, kind="ambulance"):
        if not self.incident.units.filter(callsign=callsign).exists():
            self.post("units/", callsign=callsign, kind=kind)
        return self.incident.units.get(callsign=callsign)

    def load(self, callsign, facility, *tags):
        patients = [self.patient(tag).pk for tag in tags]
        return {"unit": self.unit(callsign).pk, "facility": facility, "patients": patients}

    def send(self, callsign, facility, *tags, **more):
        return self.post("depart/", **self.load(callsign, facility, *tags), **more)

    def trip(self, suffix=""):
        return f"/incidents/departures/{Departure.objects.latest('id').pk}/{suffix}"

    def arrive(self, *tags, by="operator", status=200):
        self.post(self.trip("arrival/"), status, by, patients=[self.patient(tag).pk for tag in tags])

    def relays(self):
        return list(Step.objects.filter(checklist=self.incident.relays, state="open"))

    def duty(self, key):
        return self.incident.duties.steps.get(key=key)

    def do(self, step, status=200, by=None):
        return self.post(f"/steps/{step.pk}/done/", status, by)

    def suggested(self):
        """Each card's heading, most urgent first."""
        page = self.officer.get(f"{self.url}board/").content.decode()
        cards = re.findall(r'class="card load.*?<h3[^>]*>(.*?)(?:<span class="dim|</h3>)', page, re.DOTALL)
        return [html.unescape(strip_tags(card)).strip() for card in cards]


@pytest.fixture
def sector(pages, clock):
    return Sector(pages)
