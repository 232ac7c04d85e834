"""Declaring, re-evaluating and ending alerts, and what each of those sets in motion."""
