from django.db import models


class Installation(models.Model):
    """Whose database this is, so that a stray DATABASE_URL cannot mix drills with real missions."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    kind = models.CharField(max_length=10, help_text="As in the data folder: demo, training or center.")

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]

    def __str__(self) -> str:
        return self.kind
