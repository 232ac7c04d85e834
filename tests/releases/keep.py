"""Saves a small backup of this release, which every later one must open whole.

Usage: python -m tests.releases.keep. Never replace the files of a release that is out.
"""

import json
from importlib.metadata import version
from pathlib import Path

from tests.harness import System

FOLDER = Path(__file__).parent


def run(system, function):
    call = f"from tests.releases.contents import {function}; {function}()"
    return system.manage("shell", "--verbosity", "0", "--command", call)


def main():
    dump = FOLDER / f"{version('syscom')}.dump"
    with System() as system:
        system.stop()
        run(system, "fill")
        system.manage("backup", dump)
        dump.chmod(0o644)
        contents = json.loads(run(system, "describe"))
        dump.with_suffix(".json").write_text(json.dumps(contents, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    main()
