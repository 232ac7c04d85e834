"""The language that protocols are written in: reading it, checking it, and putting it into plain words."""
