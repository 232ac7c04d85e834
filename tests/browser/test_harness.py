"""The browser fixtures can fail, and leave Django able to query."""

import pytest

from syscom.directory.models import Facility


def test_an_account_signs_in_with_the_screen_it_asks_for(sign_in):
    page = sign_in("meritus", viewport=(390, 844), color_scheme="dark")
    assert page.evaluate("[innerWidth, matchMedia('(prefers-color-scheme: dark)').matches]") == [390, True]


@pytest.mark.django_db
def test_the_database_is_usable_between_browser_tests():
    assert Facility.objects.filter(key="meritus").exists()


def test_an_inaccessible_page_is_caught(open_page, assert_accessible):
    page = open_page()
    page.goto("/login/")
    assert_accessible(page)
    page.evaluate("document.body.append(document.createElement('input'))")
    with pytest.raises(AssertionError, match="label"):
        assert_accessible(page)
