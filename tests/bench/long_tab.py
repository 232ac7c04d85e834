"""Measures whether a console tab grows: its heap, nodes and listeners over thousands of refreshes.

One mission's answers are first played back to the panels. Then whole missions are worked against the server.
"""

import sys

from playwright.sync_api import expect

from tests.browser.console import take_request
from tests.harness import System
from tests.harness.browser import chromium, submit_login

ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 40
PLACES = ("Elkton", "Emmitsburg", "Rising Sun")
# Counts refreshes, and can record the panels' answers and play them back faster than a server gives them.
WATCH = """
window.refreshes = 0;
document.addEventListener("syscom:refreshed", () => refreshes++);
const [fromServer, recorded] = [fetch, {}];
window.mode = "record";
window.fetch = async (url, options) => {
  const isPanel = [...document.querySelectorAll("[data-panel]")].some((each) => each.dataset.panel === url);
  if (!isPanel || mode === "live") return fromServer(url, options);
  const answers = (recorded[url.replace(/[0-9-]{8}./, "")] ??= []);
  if (mode === "replay" && answers.length) {
    answers.push(answers.shift());
    return new Response(answers[0]);
  }
  const response = await fromServer(url, options);
  if (response.ok) answers.push(await response.clone().text());
  return response;
};
window.announce = () => document.dispatchEvent(new CustomEvent("syscom:changed", { detail: ["*"] }));
window.replay = async (count) => {
  mode = "replay";
  for (const end = refreshes + count; refreshes < end; ) {
    announce();
    await new Promise((done) => document.addEventListener("syscom:refreshed", done, { once: true }));
  }
  mode = "live";
  announce();
};
"""


def command(page, line):
    page.keyboard.press("/")
    page.keyboard.insert_text(line)
    page.keyboard.press("Enter")


def work_a_mission(page, api, place):
    """One from request to closing, with commands, an alert and three dialogs."""
    take_request(page, place, "Crash", "A")
    expect(page.locator("#mission h1")).to_contain_text(place)
    number = page.get_attribute("main", "data-selected")
    for line in ("lifted", "on scene", "left", "eta 12", "landed", "meritus yellow", "meritus off"):
        command(page, line)
        expect(page.locator("[data-waiting]")).to_have_count(0)
    expect(page.locator("#command-refused li")).to_have_count(0)
    for key in "fw?":
        page.keyboard.press(key)
        expect(page.locator("dialog")).to_be_visible()
        page.keyboard.press("Escape")
    api.post(f"/missions/{number}/close", json={"despite_open_calls": True}).raise_for_status()
    expect(page.locator(f"#card-{number}")).to_have_count(0)


def report(page, tools, label):
    """With the first mission in hand, long closed, after collecting garbage."""
    command(page, "1")
    page.wait_for_timeout(8000)
    for _ in range(3):
        tools.send("HeapProfiler.collectGarbage")
    metrics = {each["name"]: each["value"] for each in tools.send("Performance.getMetrics")["metrics"]}
    print(
        f"{label:<12}{page.evaluate('refreshes'):6,} refreshes: "
        f"heap {metrics['JSHeapUsedSize'] / 1e6:.2f} MB, "
        f"{metrics['Nodes']:,.0f} nodes, {metrics['JSEventListeners']:.0f} listeners",
        flush=True,
    )


def main():
    with System() as system, chromium() as browser:
        api = system.api("operator")
        page = browser.new_context(base_url=system.url, viewport={"width": 1440, "height": 900}).new_page()
        expect.set_options(timeout=120_000)
        page.add_init_script(WATCH)
        submit_login(page, "operator", system.accounts["operator"]["password"])
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable")
        work_a_mission(page, api, PLACES[0])
        for count in (200, 1000, 1000, 1000):
            page.evaluate("(count) => replay(count)", count)
            report(page, tools, "Replayed")
        for done in range(1, ROUNDS + 1):
            work_a_mission(page, api, PLACES[done % len(PLACES)])
            if done % 4 == 0:
                report(page, tools, f"{done} missions")


if __name__ == "__main__":
    main()
