from pathlib import Path

import pytest

from syscom.notices.tasks import deliver
from tests.alerts.conftest import declare  # noqa: F401
from tests.protocols.conftest import TRAUMA, mission  # noqa: F401

from .servers import mail_server, web_server

SAMPLES = Path(__file__).parents[3] / "shared/samples"


@pytest.fixture
def web():
    with web_server() as server:
        yield server


@pytest.fixture
def mail(settings):
    with mail_server() as mailbox:
        settings.MAIL_URL = f"smtp://127.0.0.1:{mailbox.port}"
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", mailbox.port
        settings.DEFAULT_FROM_EMAIL = "syscom@example.org"
        yield mailbox


@pytest.fixture
def inbound(mission):  # noqa: F811
    """A mission whose aircraft has left the scene and reported an ETA."""

    def inbound(facts=TRAUMA, callsign="Trooper 1", minutes=25):
        case = mission(facts)
        case.assign(callsign)
        case.stamp("lifted", "left_scene")
        case.eta(minutes)
        return case

    return inbound


@pytest.fixture
def subscribe(pages, clock):
    """subscribe("meritus", "alerts") is that account's mail. A supervisor sets it for contact:KEY."""

    def subscribe(who, *topics, address=None, status=200, **more):
        data = {"address": address or f"{who.rpartition(':')[2]}@example.org", "topics": topics, **more}
        if ":" in who:
            response = pages("supervisor").post("/notices/addresses/new/", {"owner": who, **data})
        else:
            response = pages(who).post("/notices/", data)
        assert response.status_code == status, response.content
        return response.json()

    return subscribe


@pytest.fixture
def wait(clock):
    """Let seconds pass, with the timers and the outbox both worked."""

    def wait(*spans):
        for seconds in spans:
            clock.advance(seconds=seconds)
            deliver()
        clock.advance()

    return wait
