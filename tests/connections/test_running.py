import pytest

from tests.harness import System
from tests.harness.waiting import wait_until

from .servers import mail_server, web_server

SUBSCRIBE = """
    INSERT INTO notices_subscription (contact_id, name, channel, address, secret, topics, statewide)
    VALUES ('facility:meritus', '', 'mail', 'ed@example.org', '', '{alerts}', false) RETURNING id
"""


@pytest.mark.slow
def test_the_worker_sends_mail_while_both_feeds_hang():
    with mail_server() as mail, web_server() as feeds:
        feeds.trickle()
        environment = {
            "SYSCOM_MAIL_URL": f"smtp://127.0.0.1:{mail.port}",
            "SYSCOM_MAIL_FROM": "syscom@example.org",
            "SYSCOM_POSITIONS_URL": f"{feeds.url}/positions",
            "SYSCOM_WEATHER_URL": f"{feeds.url}/weather",
        }
        with System(environment=environment) as system:
            system.query(SUBSCRIBE)
            wait_until(lambda: any(each.path.startswith("/weather") for each in feeds.requests), 60)
            system.api("meritus").post("/alerts", json={"kind": "red", "reason": "Full"}).raise_for_status()

            wait_until(lambda: mail.messages)
            wait_until(lambda: system.query("SELECT 1 FROM feeds_feed WHERE fault = 'slow'"))
            assert mail.subjects("ed@example.org") == ["Meritus Red declared"]
            assert mail.messages[0]["From"] == "syscom@example.org"
            assert "Traceback" not in system.output
