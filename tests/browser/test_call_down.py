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


def test_a_silent_aircraft_with_no_mission_is_searched_for_from_the_console(
    system, sign_in, assert_accessible
):
    page = sign_in("operator")
    expect(page.locator("#connection")).to_have_text("● Live")
    page.locator("#fleet").get_by_role("button", name="Trooper 1", exact=True).click()
    page.get_by_label("Away from base at").fill("Elkton")
    page.get_by_label("In the air").check()
    page.get_by_role("button", name="Record its position").click()
    expect(page.locator("#fleet")).to_contain_text("Airborne, free")
    with system.database() as database, database.transaction():
        database.execute("UPDATE fleet_aircraft SET heard_at = heard_at - interval '30 min'")
        database.execute("UPDATE timers_timer SET due_at = due_at - interval '30 min' WHERE ended_at IS NULL")

    search = page.locator(".search")
    expect(page.locator(".alarm")).to_contain_text("Trooper 1 is overdue")
    expect(page.locator("#fleet")).to_contain_text("Overdue")
    for party in ("Trooper 1", "Aviation duty officer"):
        expect(search.locator(".next h3")).to_have_text(party)
        search.get_by_role("button", name="Told", exact=True).click()
    expect(search.locator(".next h3")).to_have_text("Air traffic control")
    assert_accessible(page)

    page.locator("#fleet").get_by_role("button", name="Trooper 1", exact=True).click()
    page.get_by_role("button", name="Back at its base").click()
    expect(search.locator(".next")).to_contain_text("Stand down")
    expect(search.locator(".next h3")).to_have_text("Aviation duty officer")
    search.get_by_role("button", name="Told", exact=True).click()
    expect(search).to_have_count(0)
    expect(page.locator(".alarm")).to_have_count(0)
