"""Aircraft, their bases and their status."""
