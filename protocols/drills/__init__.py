"""Invented people and events: the demo, and training."""
