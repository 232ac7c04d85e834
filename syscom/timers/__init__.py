"""Timers, the sweep that fires them, and the alarms they raise."""
