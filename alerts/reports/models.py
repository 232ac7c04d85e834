from django.db import models

from alerts.status.models import Alert


class ProblemIncident(models.Model):
    """An alert that the regional administrator puts before the advisory council."""

    alert = models.OneToOneField(Alert, models.CASCADE, primary_key=True, related_name="problem_incident")
    problem = models.TextField()
    flagged_at = models.DateTimeField()
    flagged_by = models.CharField(max_length=150)
    withdrawn = models.BooleanField(default=False, help_text="It keeps its findings, and leaves the report.")

    def __str__(self) -> str:
        return f"Problem incident: {self.alert}"


class Finding(models.Model):
    incident = models.ForeignKey(ProblemIncident, models.CASCADE, related_name="findings")
    text = models.TextField()
    written_at = models.DateTimeField()
    written_by = models.CharField(max_length=150)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text
