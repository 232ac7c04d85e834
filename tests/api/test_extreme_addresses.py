"""Pages share the API's routing and queries, so they get the same extreme values."""

import re

from django.urls import URLResolver, get_resolver

HUGE = "9" * 30
FILTERS = ("q", "page", "after", "before", "account", "facility", "mission", "step", "id", "version", "over")
QUERIES = [
    dict.fromkeys(FILTERS, HUGE),
    dict.fromkeys(FILTERS, "²"),
    {"from": "0001-01-01", "to": "9999-12-31"},
]


def routes(patterns, prefix="/"):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{prefix}{each.pattern}")
        else:
            yield f"{prefix}{each.pattern}"


def test_no_page_fails_on_a_huge_number_or_an_extreme_date(pages):
    browser, statuses = pages("supervisor"), {}
    browser.raise_request_exception = False
    for route in routes(get_resolver().url_patterns):
        address = re.sub("<.*?>", HUGE, route)
        if address != route:
            statuses["GET", route] = browser.get(address).status_code
            statuses["POST", route] = browser.post(address).status_code
        else:
            statuses |= {(str(query), route): browser.get(address, query).status_code for query in QUERIES}
    assert 200 in statuses.values()
    assert [sent for sent, status in statuses.items() if status == 500] == []
