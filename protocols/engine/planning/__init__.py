"""From facts to a plan: where each patient goes, in which aircraft, when, and who is called."""
