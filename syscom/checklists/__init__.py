"""A call-down in progress: its rows, and told, no answer, skip and undo."""
