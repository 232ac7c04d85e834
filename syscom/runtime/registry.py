"""This user's running systems, so that a command can find its system without being told the data folder."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import gettempdir

from syscom.runtime.folder import DataFolder, private_folder, write_private


@contextmanager
def announced(folder: DataFolder, environment: Mapping[str, str]) -> Iterator[None]:
    write_private(folder.environment_file, json.dumps(environment))
    link = _links() / folder.digest
    link.unlink(missing_ok=True)
    link.symlink_to(folder.path)
    try:
        yield
    finally:
        link.unlink(missing_ok=True)


def running_folders() -> list[DataFolder]:
    folders = (DataFolder.at(link) for link in sorted(_links().iterdir()))
    return [folder for folder in folders if folder.running_environment()]


def _links() -> Path:
    return private_folder(Path(gettempdir(), f"syscom-{os.geteuid()}"))
