"""Regions, jurisdictions, facilities, contacts and landing zones."""
