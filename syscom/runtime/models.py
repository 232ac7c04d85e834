from django.db import models


class Installation(models.Model):
    """Whose database this is, so that a stray DATABASE_URL cannot mix a demo with a real center."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    is_demo = models.BooleanField()

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]

    def __str__(self) -> str:
        return "demo" if self.is_demo else "center"
