"""Pure: the kinds of alert, the policy's time limits, and destination advice."""
