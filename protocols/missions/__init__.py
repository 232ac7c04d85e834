"""Missions, their patients and aircraft, and flight following."""
