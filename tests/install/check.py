"""Checks an installed copy. scripts/check-install makes one and runs this; the ordinary test run does not."""

import os
import re
import subprocess
from pathlib import Path

import httpx

from tests.harness import System

CHECKOUT = Path(__file__).parents[2]
VENV = Path(os.environ["INSTALLED_VENV"])
INSTALLED_AS = {
    "alerts": "alerts",
    "protocols": "protocols",
    "syscom": "syscom",
    "static": "syscom/static",
    "templates": "syscom/templates",
}


def test_every_file_of_the_product_is_installed():
    [packages] = VENV.glob("lib/*/site-packages")
    for folder, installed in INSTALLED_AS.items():
        tracked = subprocess.check_output(["git", "ls-files"], cwd=CHECKOUT / folder, text=True).splitlines()
        assert tracked
        assert [name for name in tracked if not (packages / installed / name).exists()] == []


def test_the_demo_serves_a_signed_in_page_with_its_assets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    with (
        System("demo", executable=[VENV / "bin/syscom"]) as system,
        httpx.Client(base_url=system.url, follow_redirects=True, trust_env=False) as client,
    ):
        client.get("/login/")
        form = {"username": "operator", "password": system.accounts["operator"]["password"]}
        page = client.post("/login/", data={**form, "csrfmiddlewaretoken": client.cookies["csrftoken"]})
        assert (page.status_code, "sessionid" in client.cookies) == (200, True)
        assets = re.findall(r'(?:src|href)="(/static/[^"]+)"', page.text)
        assert assets
        assert [path for path in assets if not client.get(path).is_success] == []
        assert "Traceback" not in system.output
