"""Working the console as an operator does."""

from playwright.sync_api import expect

# Counts the notes that the page plays.
LISTEN = """
const start = OscillatorNode.prototype.start;
window.notesPlayed = 0;
OscillatorNode.prototype.start = function (...at) { window.notesPlayed++; return start.apply(this, at); };
"""


def take_request(page, place, what, category):
    """The four keys, at full speed."""
    expect(page.locator("#connection")).to_have_text("● Live")
    for text, key in [(f"n{place}", "Tab"), (what, "Tab"), (category, "Enter")]:
        page.keyboard.type(text)
        page.keyboard.press(key)


def make_calls(page):
    """Work every open call by its key, taking the first answer to any question. Returns the parties."""
    parties = []
    card = page.locator("#mission .next")
    while card.count():
        expect(page.locator(".changed")).to_have_count(0)
        current = page.locator(f"#{card.get_attribute('id')}")
        parties.append(card.locator("h3").inner_text())
        if card.locator("[data-key='1']").count():
            page.keyboard.press("1")
        elif card.locator("input[name=answer]").count():
            card.get_by_role("button", name="Told Enter").click()
        else:
            page.keyboard.press("Space")
        expect(current).to_have_count(0)
    return parties


def stamp(page, stage):
    button = page.get_by_role("button", name=f"{stage} now")
    expect(button).to_be_visible()
    expect(page.locator(".changed")).to_have_count(0)
    page.keyboard.press("s")
    expect(button).to_have_count(0)
