"""Measures whether a console tab grows: its heap, nodes and listeners over thousands of refreshes."""

import sys

from playwright.sync_api import expect

from tests.browser.console import take_request
from tests.harness import System
from tests.harness.browser import chromium, submit_login

ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 40
PLACES = ("Elkton", "Emmitsburg", "Rising Sun")
COUNT_REFRESHES = """
window.refreshes = 0;
document.addEventListener("syscom:refreshed", () => refreshes++);
"""


def work_a_mission(page, api, place):
    """One from request to closing, with commands, an alert and three dialogs."""
    take_request(page, place, "Crash", "A")
    expect(page.locator("#mission h1")).to_contain_text(place)
    number = page.get_attribute("main", "data-selected")
    for line in ("lifted", "on scene", "left", "eta 12", "landed", "meritus yellow", "meritus off"):
        page.keyboard.type(f"/{line}\n")
        expect(page.locator("[data-waiting]")).to_have_count(0)
    expect(page.locator("#command-refused li")).to_have_count(0)
    for key in "fw?":
        page.keyboard.press(key)
        expect(page.locator("dialog")).to_be_visible()
        page.keyboard.press("Escape")
    api.post(f"/missions/{number}/close", json={"despite_open_calls": True}).raise_for_status()
    expect(page.locator(f"#card-{number}")).to_have_count(0)


def report(page, tools):
    """With the first mission in hand, long closed, after collecting garbage."""
    page.keyboard.type("/1\n")
    page.wait_for_timeout(3000)
    for _ in range(3):
        tools.send("HeapProfiler.collectGarbage")
    metrics = {each["name"]: each["value"] for each in tools.send("Performance.getMetrics")["metrics"]}
    print(
        f"{page.evaluate('refreshes'):6,} refreshes: heap {metrics['JSHeapUsedSize'] / 1e6:.2f} MB, "
        f"{metrics['Nodes']:,.0f} nodes, {metrics['JSEventListeners']:.0f} listeners",
        flush=True,
    )


def main():
    with System() as system, chromium() as browser:
        api = system.api("operator")
        page = browser.new_context(base_url=system.url, viewport={"width": 1440, "height": 900}).new_page()
        expect.set_options(timeout=120_000)
        page.add_init_script(COUNT_REFRESHES)
        submit_login(page, "operator", system.accounts["operator"]["password"])
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable")
        for done in range(1, ROUNDS + 1):
            work_a_mission(page, api, PLACES[done % len(PLACES)])
            if done % 4 == 0:
                report(page, tools)


if __name__ == "__main__":
    main()
