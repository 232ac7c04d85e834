import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Heartbeat",
            fields=[
                (
                    "sweeper",
                    models.CharField(
                        choices=[("celery", "Celery"), ("web", "Web")],
                        max_length=10,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Timer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(max_length=120)),
                ("group", models.CharField(blank=True, max_length=60)),
                ("key", models.CharField(max_length=250)),
                ("due_at", models.DateTimeField()),
                ("set_at", models.DateTimeField()),
                ("fired_at", models.DateTimeField(blank=True, null=True)),
                (
                    "ended_at",
                    models.DateTimeField(blank=True, help_text="When it was met or superseded.", null=True),
                ),
                (
                    "text",
                    models.TextField(
                        blank=True, help_text="The alarm's headline. A timer with none fires silently."
                    ),
                ),
                ("detail", models.TextField(blank=True)),
                (
                    "label",
                    models.TextField(
                        blank=True, help_text="Its line under “Coming up”, if it belongs there."
                    ),
                ),
                ("desk", models.CharField(max_length=100)),
                (
                    "urgency",
                    models.PositiveSmallIntegerField(
                        choices=[(1, "Reminder"), (2, "Urgent"), (3, "Emergency")]
                    ),
                ),
                ("repeat", models.DurationField(blank=True, null=True)),
                ("url", models.CharField(blank=True, max_length=200)),
                ("mission", models.CharField(blank=True, max_length=20)),
                ("facility", models.CharField(blank=True, max_length=50)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("ended_at", None), ("fired_at", None)),
                        fields=["due_at"],
                        name="timer_pending",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ended_at", None)),
                        fields=("subject", "group", "key"),
                        name="one_standing_timer_a_key",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Alarm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("raised_at", models.DateTimeField()),
                ("sounded_at", models.DateTimeField(help_text="When it last began to sound.")),
                ("quiet_until", models.DateTimeField(blank=True, null=True)),
                ("acknowledged_by", models.CharField(blank=True, max_length=150)),
                ("cleared_at", models.DateTimeField(blank=True, null=True)),
                (
                    "timer",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="alarm", to="timers.timer"
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("cleared_at", None)), fields=["quiet_until"], name="alarm_open"
                    )
                ],
            },
        ),
    ]
