"""An open page says when it is not live, and comes back by itself."""

import pytest
from playwright.sync_api import expect

from tests.harness import frozen, wait_until


@pytest.mark.parametrize("part", ["web", "postgres"])
@pytest.mark.slow
def test_a_page_outlasts_a_server_that_hangs_and_is_killed(system, sign_in, part):
    page = sign_in("operator")
    state = page.locator("#connection")
    expect(state).to_have_text("● Live")
    page.evaluate("window.neverReloaded = true")

    victim = system.children[part]
    with frozen(victim):
        expect(state).to_contain_text("✕")
        victim.kill()
    wait_until(system.is_healthy)
    expect(state).to_have_text("● Live")

    system.set_timers("Recovered")
    expect(page.locator("#alarms")).to_contain_text("Recovered 0")
    assert page.evaluate("window.neverReloaded")
