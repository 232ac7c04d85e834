"""A supervisor changes a protocol in a real browser."""

from playwright.sync_api import expect

SELECT = """(box, words) => {
    const start = box.value.indexOf(words);
    box.focus();
    box.setSelectionRange(start, start + words.length);
}"""


def retype(page, old, new):
    page.locator("#source textarea").evaluate(SELECT, old)
    page.keyboard.type(new)


def test_a_protocol_is_corrected_previewed_published_and_taken_back(system, sign_in, assert_accessible):
    page = sign_in("supervisor")
    page.on("dialog", lambda leaving: leaving.accept())
    page.goto("/protocols/read/bayview-field/")
    page.get_by_role("link", name="Edit this protocol").click()
    preview, source = page.locator("#preview-result"), page.locator("#source textarea")
    expect(preview).to_contain_text("15 min before the ETA")

    line = source.input_value().splitlines().index("      minutes_before_eta: 15") + 1
    retype(page, "minutes_before_eta: 15", "minutes_before_eta: soon")
    expect(page.locator("#findings")).to_contain_text(f"Line {line}, step ambulance")
    expect(page.locator(".gutter .wrong")).to_have_text(str(line))
    assert_accessible(page)

    # Text that never reached the server outlasts a reload.
    page.route("**/edit/save/**", lambda route: route.abort())
    retype(page, "eta: soon", "eta: 20")
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.reload()
    page.unroute("**/edit/save/**")
    expect(page.locator("#findings")).to_contain_text("No problems")
    expect(preview).to_contain_text("20 min before the ETA")

    page.locator("#findings").get_by_role("link", name="Review and publish").click()
    expect(page.locator("del")).to_have_text("minutes_before_eta: 15")
    expect(page.locator("ins")).to_have_text("minutes_before_eta: 20")
    assert_accessible(page)
    page.get_by_label("What changed").fill("The pad has moved")
    page.get_by_role("button", name="Publish").click()
    expect(page.locator("main header")).to_contain_text("The pad has moved")

    def lead_times():
        burn = {"service": "burn", "location": "Emmitsburg", "destination": "bayview"}
        steps = system.api("operator").post("/plan", json=burn).json()["steps"]
        return [step["minutes_before_eta"] for step in steps if step["minutes_before_eta"]]

    assert lead_times() == [20]
    page.get_by_role("link", name="Versions").click()
    page.get_by_role("link", name="Version 1", exact=True).click()
    page.get_by_label("Why go back").fill("It has not")
    page.get_by_role("button", name="Go back to version 1").click()
    expect(page.locator("main header")).to_contain_text("Back to version 1: It has not")
    assert lead_times() == [15]
