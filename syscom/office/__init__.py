"""The supervisor's office: the directory, the fleet, accounts, and every import."""
