"""A drill in a real training instance, whose Celery worker plays the script."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.console import make_calls, take_request
from tests.harness import System


@pytest.fixture
def system():
    with System("train") as system:
        yield system


@pytest.mark.slow
def test_a_trainee_takes_the_call_launches_and_reads_the_debrief(system, sign_in, assert_accessible):
    assert system.api("operator").get("/missions").json()["items"] == []
    page = sign_in("operator", color_scheme="dark")
    expect(page.locator(".top .training")).to_be_visible()
    page.get_by_role("link", name="Drills").click()
    page.get_by_role("button", name="Start: Scene trauma").click()
    page.wait_for_url("**/console/")
    strip = page.locator(".drill")
    expect(strip).to_contain_text("La Plata for a motorcycle crash")
    expect(page.locator(".alarm")).to_contain_text("Charles County 911 is calling")
    assert_accessible(page)

    take_request(page, "La Plata", "Motorcycle crash", "A")
    expect(page.locator("#mission h1")).to_contain_text("La Plata")
    expect(page.locator(".alarm")).to_have_count(0)
    assert "Trooper 2" in make_calls(page)
    strip.get_by_role("button", name="Skip the wait").click()
    expect(strip).to_contain_text("Trooper 2: Accepted.")

    strip.get_by_role("button", name="End the drill").click()
    page.get_by_role("button", name="End it").click()
    expect(page.locator(".marks")).to_contain_text(re.compile(r"Time to launch .*\d s"))
    expect(page.get_by_role("row", name="Take the request")).to_contain_text("On time")
    expect(strip).to_have_count(0)
    assert_accessible(page)
