from time import monotonic, sleep


def wait_until(condition, seconds=30):
    """Return the condition's first true value. The limit is generous, since it only ends a failing test."""
    deadline = monotonic() + seconds
    while not (value := condition()):
        if monotonic() > deadline:
            raise TimeoutError(f"Still false after {seconds} s: {condition}")
        sleep(0.05)
    return value
