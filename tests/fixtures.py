"""Fixtures that tests of any package may use: users and clients."""
