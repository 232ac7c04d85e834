import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("incidents", "0001_initial"),
        ("missions", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Drill",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("scenario", models.CharField(max_length=60)),
                ("title", models.CharField(max_length=200)),
                ("trainee", models.CharField(blank=True, max_length=150)),
                (
                    "started_at",
                    models.DateTimeField(
                        help_text="A colleague worked whatever the scenario has before this."
                    ),
                ),
                (
                    "position",
                    models.PositiveSmallIntegerField(default=0, help_text="How many cues have been played."),
                ),
                (
                    "cued_at",
                    models.DateTimeField(blank=True, help_text="Since when the next could be.", null=True),
                ),
                (
                    "called_at",
                    models.DateTimeField(blank=True, help_text="When an aircraft was asked for.", null=True),
                ),
                (
                    "launched_at",
                    models.DateTimeField(blank=True, help_text="When the first was sent.", null=True),
                ),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                ("completed", models.BooleanField(default=False, help_text="Every cue was played.")),
                (
                    "incident",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="drills",
                        to="incidents.incident",
                    ),
                ),
                (
                    "mission",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="drills",
                        to="missions.mission",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Duty",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(help_text="step:ID or cue:POSITION.", max_length=40)),
                ("title", models.TextField()),
                ("opened_at", models.DateTimeField()),
                ("due_at", models.DateTimeField()),
                ("done_at", models.DateTimeField(blank=True, null=True)),
                (
                    "place",
                    models.PositiveSmallIntegerField(
                        blank=True, help_text="In the queue, while it is open.", null=True
                    ),
                ),
                (
                    "excuse",
                    models.TextField(blank=True, help_text="What became of it, if it was never done."),
                ),
                ("disorder", models.TextField(blank=True, help_text="How it was out of order, if it was.")),
                (
                    "drill",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="duties", to="drills.drill"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "duties",
                "ordering": ("opened_at", "id"),
            },
        ),
        migrations.CreateModel(
            name="Line",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField()),
                ("speaker", models.CharField(max_length=100)),
                ("words", models.TextField()),
                (
                    "drill",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="lines", to="drills.drill"
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.AddConstraint(
            model_name="drill",
            constraint=models.UniqueConstraint(
                models.Value(1),
                condition=models.Q(("ended_at", None), models.Q(("trainee", ""), _negated=True)),
                name="one_trainee_at_a_time",
            ),
        ),
        migrations.AddConstraint(
            model_name="duty",
            constraint=models.UniqueConstraint(fields=("drill", "key"), name="one_duty_a_key"),
        ),
    ]
