import datetime

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Checklist",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(max_length=120)),
                ("name", models.CharField(blank=True, max_length=60)),
                ("title", models.CharField(max_length=200)),
                ("desk", models.CharField(max_length=100)),
                ("url", models.CharField(blank=True, help_text="Where its alarms lead.", max_length=200)),
                ("retry_after", models.DurationField(default=datetime.timedelta(seconds=120))),
                ("held_by", models.CharField(blank=True, help_text="Who has taken it.", max_length=150)),
                ("opened_at", models.DateTimeField()),
                ("closed_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("closed_at", None)), fields=["desk"], name="checklist_open"
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("subject", "name"), name="one_checklist_a_name")
                ],
            },
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=240)),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("open", "Open"),
                            ("done", "Done"),
                            ("skipped", "Skipped"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=1, help_text="Rises when what the call tells changes."
                    ),
                ),
                ("party", models.TextField()),
                ("contact_key", models.CharField(blank=True, max_length=100)),
                (
                    "channel",
                    models.TextField(blank=True, help_text="How to reach them, where no contact says."),
                ),
                ("text", models.TextField()),
                ("summary", models.TextField(blank=True)),
                ("source", models.TextField(blank=True, help_text="The policy and its section.")),
                (
                    "highlights",
                    models.JSONField(blank=True, default=list, help_text="The facts that were filled in."),
                ),
                ("waiting_for", models.TextField(blank=True)),
                ("due_at", models.DateTimeField(blank=True, null=True)),
                ("minutes_before_eta", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "alarm",
                    models.TextField(blank=True, help_text="Raised when it is due, until it is finished."),
                ),
                ("urgent", models.BooleanField(default=False)),
                (
                    "follow_up",
                    models.CharField(
                        blank=True,
                        choices=[("tell_again", "Tell Again"), ("stand_down", "Stand Down")],
                        max_length=10,
                    ),
                ),
                ("question", models.JSONField(blank=True, null=True)),
                (
                    "facts",
                    models.JSONField(blank=True, default=dict, help_text="What this call tells, or told."),
                ),
                (
                    "data",
                    models.JSONField(
                        blank=True, default=dict, help_text="For the app that owns the checklist."
                    ),
                ),
                ("opened_at", models.DateTimeField(blank=True, null=True)),
                (
                    "attempts",
                    models.PositiveSmallIntegerField(default=0, help_text="Calls that nobody answered."),
                ),
                ("retry_at", models.DateTimeField(blank=True, null=True)),
                (
                    "held_by",
                    models.CharField(blank=True, help_text="Who is making the call.", max_length=150),
                ),
                ("held_until", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("finished_by", models.CharField(blank=True, max_length=150)),
                ("answer", models.TextField(blank=True)),
                ("answered_by", models.TextField(blank=True)),
                ("skip_reason", models.TextField(blank=True)),
                (
                    "checklist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="steps",
                        to="checklists.checklist",
                    ),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "indexes": [
                    models.Index(
                        condition=models.Q(
                            ("state", "skipped"), ("finished_at__gt", models.F("due_at")), _connector="OR"
                        ),
                        fields=["checklist"],
                        name="step_slipped",
                    ),
                    models.Index(
                        condition=models.Q(("held_until__isnull", False)),
                        fields=["held_until"],
                        name="step_held",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("checklist", "key"), name="one_step_a_key"),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("finished_at__isnull", False), ("state__in", ["done", "skipped"])),
                            models.Q(("finished_at", None), ("state__in", ["waiting", "open", "withdrawn"])),
                            _connector="OR",
                        ),
                        name="finished_step_has_its_time",
                    ),
                ],
            },
        ),
    ]
