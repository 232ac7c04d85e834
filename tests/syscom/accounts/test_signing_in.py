import io

import pytest
from django.core.management import CommandError, call_command


def test_a_page_sends_a_stranger_to_sign_in_and_a_script_gets_401(client, db):
    assert client.get("/alarms/").url == "/login/?next=/alarms/"
    assert client.get("/alarms/", headers={"HX-Request": "true"}).status_code == 401


def test_the_api_ignores_cookies_and_wrong_tokens(pages):
    browser = pages("operator")
    assert browser.get("/api/v1/alarms").status_code == 401
    assert "token" in browser.get("/api/v1/alarms", headers={"Authorization": "Bearer x"}).json()["detail"]


@pytest.mark.parametrize(("demo", "status"), [(True, 302), (False, 404)])
def test_one_click_logins_exist_only_in_the_demo(client, user, settings, demo, status):
    settings.DEMO = demo
    user("supervisor")
    assert ("supervisor" in client.get("/login/").text) is demo
    assert client.post("/login/demo/", {"username": "supervisor"}).status_code == status


def test_an_account_made_by_command_can_sign_in(client, db, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("a long enough phrase\n"))
    call_command("add_user", "nurse", role="hospital", facility="meritus", stdout=io.StringIO())
    assert client.post("/login/", {"username": "nurse", "password": "a long enough phrase"}).url == "/"


def test_a_hospital_account_needs_its_facility(db, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("a long enough phrase\n"))
    with pytest.raises(CommandError, match="needs a facility"):
        call_command("add_user", "nurse", role="hospital")
