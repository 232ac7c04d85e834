from django.db import models


class Attempt(models.Model):
    """A password that was wrong, or is still being checked, counted against one allowance."""

    allowance = models.CharField(max_length=64, help_text="A digest: people type passwords as usernames.")
    at = models.DateTimeField()

    class Meta:
        indexes = (models.Index(fields=["allowance", "at"]),)

    def __str__(self) -> str:
        return self.allowance
