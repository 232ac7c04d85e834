"""The center: what every feature shares."""
