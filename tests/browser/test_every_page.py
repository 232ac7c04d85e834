"""Each role's pages, over a shift in progress: accessible, and never wider than the screen."""

import pytest

from protocols.drills.accounts import ACCOUNTS
from tests.harness import System

LOOKS = [({"width": 1280, "height": 720}, "dark"), ({"width": 390, "height": 844}, "light")]
SAME_PAGES_AS_ANOTHER = {"operator", "frederick"}
LINKS = "links => links.map((link) => link.pathname)"


@pytest.fixture(scope="module")
def system():
    with System("demo") as system:
        yield system


@pytest.mark.slow
@pytest.mark.parametrize("username", sorted(ACCOUNTS.keys() - SAME_PAGES_AS_ANOTHER))
def test_a_roles_pages(sign_in, assert_accessible, username):
    page = sign_in(username)
    paths = page.locator(".bar nav a" if username != "supervisor" else ".bar a").evaluate_all(LINKS)
    assert paths
    too_wide = []
    for path in sorted(set(paths) - {"/"}):
        page.goto(path)
        for viewport, scheme in LOOKS:
            page.set_viewport_size(viewport)
            page.emulate_media(color_scheme=scheme)
            assert_accessible(page)
            if page.evaluate("document.documentElement.scrollWidth") > viewport["width"]:
                too_wide.append((path, viewport["width"]))
    assert too_wide == []
