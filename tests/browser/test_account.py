import re
from base64 import b32decode

from django_otp.oath import totp
from playwright.sync_api import expect


def test_setting_up_an_authenticator(system, sign_in, assert_accessible):
    page = sign_in("meritus")
    page.locator(".menu summary").click()
    page.get_by_role("link", name="My account").click()
    assert_accessible(page)
    page.get_by_label("Current password").last.fill(system.accounts["meritus"]["password"])
    page.get_by_role("button", name="Set up an authenticator").click()
    expect(page.get_by_alt_text("QR code")).not_to_have_js_property("naturalWidth", 0)
    page.get_by_label("Code from").fill(f"{totp(b32decode(page.locator('code').inner_text())):06}")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Signing in takes a code")).to_be_visible()


def test_a_name_is_left_in_no_address_and_after_signing_out_in_no_tab(sign_in):
    page = sign_in("operator")
    page.locator("#new-request").click()
    page.keyboard.type("Quigley")
    stored = "JSON.stringify([sessionStorage, localStorage])"
    assert "Quigley" in page.evaluate(stored)

    other = page.context.new_page()
    other.goto("/history/")
    other.get_by_role("searchbox").fill("Quigley")
    other.keyboard.press("Enter")
    expect(other).to_have_url(re.compile(r"search=\w+$"))
    expect(other.get_by_role("searchbox")).to_have_value("Quigley")
    assert "Quigley" not in other.url

    other.locator(".menu summary").click()
    other.get_by_role("button", name="Sign out").click()
    for _ in range(100):
        if "Quigley" in page.evaluate(stored):
            page.wait_for_timeout(100)
    assert "Quigley" not in page.evaluate(stored)
