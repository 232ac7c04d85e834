"""Mission history and statistics."""
