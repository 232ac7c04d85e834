"""The outbox for mail, pagers and webhooks."""
