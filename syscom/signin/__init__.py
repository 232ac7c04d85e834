"""Signing in: passwords, their throttle, authenticator codes, and a user's own account."""
