class CannotRun(Exception):
    """Something the person at the terminal must put right. The message is one line, and says what to do."""
