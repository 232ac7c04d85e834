"""Nothing else runs the benchmarks, so a change could break one unnoticed."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent
BENCHMARKS = sorted(path.stem for path in FOLDER.glob("*.py") if "\nif __name__ ==" in path.read_text())


@pytest.mark.parametrize("name", BENCHMARKS)
def test_a_benchmark_loads_without_the_tests_settings(name):
    environment = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
    loading = subprocess.run(
        [sys.executable, "-c", f"import tests.bench.{name}"],
        cwd=FOLDER.parents[1],
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert loading.returncode == 0, loading.stderr
