"""Coordinates, places, distances and travel estimates. Pure: no Django, no clock, only its own data files."""
