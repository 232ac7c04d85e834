import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("status", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="ProblemIncident",
            fields=[
                (
                    "alert",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="problem_incident",
                        serialize=False,
                        to="status.alert",
                    ),
                ),
                ("problem", models.TextField()),
                ("flagged_at", models.DateTimeField()),
                ("flagged_by", models.CharField(max_length=150)),
                (
                    "withdrawn",
                    models.BooleanField(
                        default=False, help_text="It keeps its findings, and leaves the report."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.TextField()),
                ("written_at", models.DateTimeField()),
                ("written_by", models.CharField(max_length=150)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="findings",
                        to="alert_reports.problemincident",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
    ]
