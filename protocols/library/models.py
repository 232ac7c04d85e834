import hashlib
import json
from collections.abc import Mapping

from django.db import models


class Version(models.Model):
    """The whole library as it stood once. The newest is in force; a mission keeps the one it began with."""

    files = models.JSONField(help_text="Each file's YAML, by its name.")
    digest = models.CharField(max_length=64)
    published_at = models.DateTimeField()
    published_by = models.CharField(
        max_length=150, blank=True, help_text="Blank if it came with the product."
    )
    note = models.CharField(max_length=300, blank=True)

    class Meta:
        get_latest_by = "id"

    def __str__(self) -> str:
        return f"Version {self.pk}"

    @staticmethod
    def digest_of(files: Mapping[str, str]) -> str:
        return hashlib.sha256(json.dumps(files, sort_keys=True).encode()).hexdigest()
