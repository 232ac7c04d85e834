import pytest


@pytest.fixture
def load(api, clock):
    """Imports rows of hospital, kind, start and end, or a whole file."""
    supervisor = api("supervisor")

    def load(*rows, file=None, status=None, path="/alerts/import"):
        body = "\n".join(["hospital,kind,start,end", *rows]) if file is None else file
        return supervisor.post(path, body, status, content_type="text/csv")

    return load


@pytest.fixture
def hours(api, clock):
    administrator = api("region-ii")

    def hours(first, last):
        items = administrator.get("/reports/alerts", **{"from": first, "to": last})["items"]
        return {(item["facility"], item["kind"]): item["hours"] for item in items}

    return hours
