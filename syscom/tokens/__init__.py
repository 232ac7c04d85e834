"""The pages and the command that issue, list and revoke API tokens."""
