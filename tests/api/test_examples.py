"""The examples in docs/api.md, run against the real system."""

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

MANUAL = Path(__file__).parents[2] / "docs/api.md"


@pytest.fixture(autouse=True)
def _environment(system, monkeypatch):
    monkeypatch.setenv("SYSCOM_URL", system.url)
    monkeypatch.setenv("TOKEN", system.accounts["supervisor"]["token"])
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


def test_the_python_examples():
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert (failed, attempted) == (0, MANUAL.read_text().count(">>> "))
    assert attempted


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_shell_examples():
    examples = re.findall(r"```console\n\$ (.*)\n(.*)\n```", MANUAL.read_text())
    assert examples
    for command, printed in examples:
        assert subprocess.check_output(command, shell=True, text=True) == printed
