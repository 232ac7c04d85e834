from django.db import models

from syscom.directory.models import Facility, Service


class FullUnit(models.Model):
    """A specialty unit that has no bed, for as long as this row exists."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="full_units")
    service = models.CharField(max_length=20, choices=Service)
    since = models.DateTimeField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["facility", "service"], name="full_once"),)

    def __str__(self) -> str:
        return f"{self.facility_id} {self.service}"


class Rotation(models.Model):
    """Whose turn it is, among centers that take a service's patients in turn."""

    service = models.CharField(max_length=20, choices=Service, primary_key=True)
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"{self.service}: {self.facility_id}"
