"""Pure: the kinds of alert, the policy's time limits, destination advice, and interval arithmetic."""
