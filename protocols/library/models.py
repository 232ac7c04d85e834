import hashlib
import json
from collections.abc import Mapping

from django.db import models

from syscom.accounts.models import User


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


class Draft(models.Model):
    """One supervisor's unpublished change to one file. It need not be valid."""

    author = models.ForeignKey(User, models.CASCADE, related_name="drafts")
    name = models.CharField(max_length=100)
    text = models.TextField(blank=True)
    removes = models.BooleanField(default=False, help_text="Publishing it takes the file out of the library.")
    base = models.ForeignKey(Version, models.PROTECT, help_text="The version that its author was changing.")
    saved_at = models.DateTimeField()

    class Meta:
        ordering = ("name",)
        constraints = (models.UniqueConstraint(fields=["author", "name"], name="one_draft_a_file"),)

    def __str__(self) -> str:
        return self.name

    @property
    def content(self) -> str | None:
        return None if self.removes else self.text

    @property
    def digest(self) -> str:
        return digest_of_file(self.content)


class ShippedFile(models.Model):
    """What the product has shipped under one name. Any other text in that file is the center's own."""

    class Held(models.TextChoices):
        EDITED = "edited", "This center has changed the file"
        INVALID = "invalid", "It does not fit with this center's other files"

    name = models.CharField(max_length=100, primary_key=True)
    offered = models.CharField(max_length=64, blank=True, help_text="The digest of the newest text.")
    taken = models.CharField(max_length=64, blank=True, help_text="Of the last that was put in force.")
    held = models.CharField(max_length=10, choices=Held, blank=True, help_text="Why the newest is not.")

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name


def digest_of_file(text: str | None) -> str:
    """Blank for a file that is not there."""
    return "" if text is None else hashlib.sha256(text.encode()).hexdigest()
