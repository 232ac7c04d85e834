import re

from django.test import Client

from syscom.api import api
from syscom.rest.openapi import Document
from tests.api.operations import document, operations


def test_the_document_needs_no_login_and_describes_each_error(db):
    for name, (method, path, details) in operations().items():
        errors = {status: reply for status, reply in details["responses"].items() if status >= "400"}
        expected = {"422"} | ({"401", "403"} if "security" in details else set())
        expected |= ({"404"} if "{" in path else set()) | ({"413"} if method != "GET" else set())
        assert expected <= errors.keys() <= {"401", "403", "404", "409", "413", "422"}, name
        for reply in errors.values():
            shape = reply["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
            assert "detail" in document()["components"]["schemas"][shape]["required"]


def test_no_two_shapes_share_a_name():
    """Django Ninja would document one with the other's fields."""

    class Checked(Document):
        def add_schema_definitions(self, definitions):
            for name, schema in definitions.items():
                assert self.schemas.setdefault(name, schema) == schema, name

    assert "FactsIn" in Checked(api, "").schemas


def test_the_reference_shows_every_route_and_loads_nothing_from_elsewhere(pages):
    page = Client().get("/api/v1/docs", follow=True)
    assert "default-src 'self'" in page["Content-Security-Policy"]
    for name in operations():
        assert f"<code>{name}</code>" in page.text
    assert "Weight in pounds" in page.text
    addresses = re.findall(r'(?:src|href)="(.*?)"', page.text)
    assert all(re.match("#|/[^/]|/$", address) for address in addresses)
    anchors = {address[1:] for address in addresses if address.startswith("#")}
    ids = re.findall(r' id="(.*?)"', pages("operator").get("/api-reference/").text)
    assert all(ids.count(anchor) == 1 for anchor in anchors)
