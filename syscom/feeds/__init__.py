"""Aircraft positions and weather, read from outside, and the page that shows every connection."""
