"""Following a mission under way: who holds a stale fact, and what is late."""
