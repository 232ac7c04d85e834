from playwright.sync_api import expect

from tests.browser.console import take_request


def test_any_row_unfolds_to_its_words_and_can_be_told_undone_and_skipped(sign_in):
    page = sign_in("operator", viewport=(1280, 720))
    take_request(page, "Rising Sun", "Crash", "A")
    waiting = page.locator(".step.open", has_text="Ward Clerks")
    waiting.locator("summary").click()
    expect(waiting.locator(".words")).to_contain_text("Trooper 1")
    waiting.get_by_role("button", name="Told", exact=True).click()

    done = page.locator(".step.done", has_text="Ward Clerks")
    done.locator("summary").click()
    done.get_by_role("button", name="Undo").click()

    waiting.locator("summary").click()
    waiting.get_by_role("button", name="Skip").click()
    page.get_by_label("Why is it skipped?").fill("Nobody on the ward")
    page.keyboard.press("Enter")
    expect(page.locator(".step.skipped")).to_contain_text("Nobody on the ward")
    assert page.evaluate("document.documentElement.scrollHeight") <= 720
