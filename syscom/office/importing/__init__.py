"""Every import, whether by page, command or API: read the whole file into a plan, then save all of it."""
