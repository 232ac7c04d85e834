"""The event stream that tells open pages what changed."""
