import json
from contextlib import closing

import pytest

from tests.harness import System
from tests.releases.keep import FOLDER, run


@pytest.mark.parametrize("release", ["0.1.0"])
def test_a_releases_data_opens_whole(release):
    expected = json.loads((FOLDER / f"{release}.json").read_text())
    with closing(System()) as system:
        system.manage("restore", FOLDER / f"{release}.dump")
        system.manage("prepare", "--quiet")
        found = json.loads(run(system, "describe"))

    assert found["missions"] == expected["missions"]
    assert found["alerts"] == expected["alerts"]
    assert found["pending timers"] == expected["pending timers"]
    assert found["own protocol text"] == expected["own protocol text"] != []
    # A later release may ship more reference data, but never drops a row.
    assert [model for model, rows in expected["rows"].items() if found["rows"][model] < rows] == []
