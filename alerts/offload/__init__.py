"""Ambulances waiting at a hospital, and the Re-Route reports of those that waited too long."""
