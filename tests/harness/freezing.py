from contextlib import contextmanager, suppress

import psutil


@contextmanager
def frozen(process):
    """Stops a process and its descendants, as a stalled disk or a paused machine would."""
    process.suspend()
    family = [process, *process.children(recursive=True)]
    try:
        for member in family:
            with suppress(psutil.NoSuchProcess):
                member.suspend()
        yield
    finally:
        for member in family:
            with suppress(psutil.NoSuchProcess):
                member.resume()
