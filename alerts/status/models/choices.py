"""What a supervisor chooses: each region's kinds, and each jurisdiction's call-down list."""

from django.contrib.postgres.fields import ArrayField
from django.db import models

from syscom.directory.models import Jurisdiction, Region


class UnusedKind(models.Model):
    """A kind of alert that a region has switched off."""

    region = models.ForeignKey(Region, models.CASCADE, related_name="unused_kinds")
    kind = models.CharField(max_length=30)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["region", "kind"], name="kind_unused_once"),)

    def __str__(self) -> str:
        return f"{self.region} does not use {self.kind}"


class CallList(models.Model):
    """Whom a jurisdiction's dispatch center tells about alerts. Each group is contact keys, in order."""

    GROUPS = ("out_of_state", "hospitals", "ambulances", "neighbors")

    jurisdiction = models.OneToOneField(
        Jurisdiction, models.CASCADE, primary_key=True, related_name="call_list"
    )
    out_of_state = ArrayField(models.CharField(max_length=100), default=list, blank=True)
    hospitals = ArrayField(models.CharField(max_length=100), default=list, blank=True)
    ambulances = ArrayField(models.CharField(max_length=100), default=list, blank=True)
    neighbors = ArrayField(models.CharField(max_length=100), default=list, blank=True)

    def __str__(self) -> str:
        return f"Call-down list of {self.jurisdiction}"
