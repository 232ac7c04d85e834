from django.db import models

from alerts.policy.kinds import POLICY
from syscom.directory.models import Facility


class Census(models.Model):
    """How full an emergency department last said it was. It diverts nobody."""

    facility = models.OneToOneField(Facility, models.CASCADE, primary_key=True, related_name="census")
    level = models.PositiveSmallIntegerField()
    set_at = models.DateTimeField()

    def __str__(self) -> str:
        return POLICY.census_levels[self.level]
