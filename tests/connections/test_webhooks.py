import hmac
import re
from base64 import b64decode, b64encode

import pytest

from syscom.notices import senders
from syscom.notices.models import Delivery, Subscription
from syscom.notices.tasks import deliver
from tests.harness.waiting import wait_until
from tests.protocols.incidents.conftest import words


@pytest.fixture
def webhook(pages, web, clock):
    def add(url=f"{web.url}/hook?key=hunter2", by="supervisor"):
        data = {"name": "County CAD", "address": url, "topics": ["alerts", "inbound"]}
        return pages(by).post("/notices/webhooks/new/", data)

    return add


def test_it_is_signed_as_the_specification_has_it(web, webhook, declare, pages, clock):
    webhook()
    alert = declare("meritus", "yellow", reason="A typed reason")
    deliver()

    (request,) = web.requests
    shown = words(pages("supervisor").get(f"/notices/webhooks/{Subscription.objects.get().pk}/secret/"))
    key = b64decode(re.search(r"whsec_(\S+)", shown)[1])
    signed = f"{request.headers['webhook-id']}.{int(clock.now.timestamp())}.".encode() + request.body
    assert 24 <= len(key) <= 64
    assert request.headers["webhook-timestamp"] == str(int(clock.now.timestamp()))
    assert (
        request.headers["webhook-signature"] == f"v1,{b64encode(hmac.digest(key, signed, 'sha256')).decode()}"
    )
    assert request.path == "/hook?key=hunter2"
    assert (request.json["type"], request.json["timestamp"]) == (
        "alert.declared",
        "2026-06-09T18:00:00+00:00",
    )
    assert {"id": alert["id"], "facility": "meritus", "kind": "yellow"}.items() <= request.json[
        "data"
    ].items()
    assert b"typed reason" not in request.body


def test_a_retry_keeps_its_id_heeds_retry_after_and_is_logged(web, webhook, declare, wait, pages):
    webhook()
    web.answer(status=503, headers={"Retry-After": "120"})
    declare("meritus", "yellow")
    wait(0, 119)
    assert "▲ Failing 1 address. It answered 503." in words(pages("supervisor").get("/connections/"))
    web.answer(status=204)
    wait(1, 3600)

    first, second = (each.headers for each in web.requests)
    assert first["webhook-id"] == second["webhook-id"]
    assert int(second["webhook-timestamp"]) - int(first["webhook-timestamp"]) == 120
    page = words(pages("supervisor").get("/connections/"))
    assert f"Meritus Yellow declared County CAD · {web.url}/… ✓ sent 14:02 2" in page
    assert "hunter2" not in page


def test_a_redirect_is_a_failure_and_only_the_supervisor_is_alarmed(web, webhook, declare, wait, api):
    webhook()
    web.answer(status=307, headers={"Location": f"{web.url}/elsewhere"})
    declare("meritus", "yellow")
    wait(0, 5, 30, 300, 1800, 7200)
    assert [each.path for each in web.requests] == ["/hook?key=hunter2"] * 6
    assert "A webhook failed: Meritus Yellow declared" in api("supervisor").alarms()
    assert not any("webhook" in text for text in api("operator").alarms())


def test_gone_removes_it(web, webhook, declare, wait, api):
    webhook()
    web.answer(status=410)
    declare("meritus", "yellow")
    wait(0)
    declare("meritus", "red")
    wait(0, 60)
    assert len(web.requests) == 1
    assert "A webhook failed: Meritus Yellow declared" in api("supervisor").alarms()


def test_webhooks_that_hang_hold_up_no_mail(web, webhook, mail, subscribe, declare):
    for _ in range(7):
        webhook()
    subscribe("meritus", "alerts")
    answer = web.behavior

    def answer_after_the_mail(handler):
        wait_until(lambda: mail.messages, 10)
        answer(handler)

    web.behavior = answer_after_the_mail
    declare("meritus", "yellow")
    deliver()
    assert [each.state for each in Delivery.objects.all()] == ["sent"] * 8


def test_a_receiver_that_trickles_is_cut_off(web, webhook, declare, monkeypatch):
    monkeypatch.setattr(senders, "SECONDS", 0.3)
    webhook()
    web.trickle(b"HTTP/1.0 200 OK\r\nX-Padding:")
    declare("meritus", "yellow")
    deliver()
    assert Delivery.objects.get().problem == "It did not finish answering within 0.3 s."


def test_only_a_supervisor_adds_one_and_only_with_a_web_address(webhook, web):
    assert webhook(by="operator").status_code == 403
    for url in (web.host, f"ftp://{web.host}/", f"{web.url}/a b", "http://", "http://127.0.0.1:port/"):
        assert "should look like" in webhook(url).json()["fields"]["address"]
    assert not Subscription.objects.exists()
