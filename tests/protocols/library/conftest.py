import html
import re

import pytest

from protocols.library.models import Version

BURNS = "protocols/4-burns.yaml"
HAND = "protocols/5-hand.yaml"


def words(response):
    assert response.status_code == 200, response.content
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", response.text)).split())


def hidden_fields(response):
    return dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', response.text))


def in_force(name):
    return Version.objects.latest().files.get(name)


class Window:
    """One file, open in a supervisor's editor."""

    def __init__(self, client, name):
        self.client, self.name = client, name
        self.page = client.get(f"/protocols/edit/file/{name}")
        self.fields = hidden_fields(self.page)
        self.text = html.unescape(
            re.search(r"<textarea name=\"text\".*?>\n(.*?)</textarea>", self.page.text, re.S)[1]
        )

    def save(self, text, **more):
        self.text = text
        reply = self.client.post(f"/protocols/edit/save/{self.name}", {**self.fields, "text": text, **more})
        if reply.status_code == 200:
            self.fields["seen"] = reply.json()["seen"]
        return reply

    def replace(self, old, new):
        assert old in self.text
        return html.unescape(self.save(self.text.replace(old, new, 1)).json()["findings"])

    def publish(self, note="Agreed at the review"):
        review = self.client.get("/protocols/review/")
        return self.client.post("/protocols/review/", {**hidden_fields(review), "note": note})


@pytest.fixture
def edit(pages, user):
    def edit(name=BURNS, username="supervisor"):
        user(username, role="supervisor")
        return Window(pages(username), name)

    return edit
