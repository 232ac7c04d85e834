"""Reading a report's tables as its readers do: by exporting them, and by following their links."""

import csv
import re
from html import unescape
from io import StringIO


def exported(client, url, key):
    response = client.get(f"{url}{'&' if '?' in url else '?'}export={key}.csv")
    assert response.status_code == 200, response.content
    return list(csv.DictReader(StringIO(response.content.decode("utf-8-sig"), newline="")))


def column(rows, heading):
    return [row[heading] for row in rows]


def links(response, section):
    """The links in one table of a page, as (text, address)."""
    table = re.search(rf'id="{section}".*?<tbody>(.*?)</tbody>', response.text, re.DOTALL)[1]
    return [(unescape(text), unescape(url)) for url, text in re.findall(r'href="(.*?)">(.*?)</a>', table)]


def headlines(response):
    """Each headline figure's text, by its label."""
    return dict(re.findall(r'<span class="label">([^<]*)</span> <b>([^< ]*)', response.text))
