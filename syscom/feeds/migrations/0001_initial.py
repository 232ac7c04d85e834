import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("fleet", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "name",
                    models.CharField(
                        choices=[("positions", "Aircraft positions"), ("weather", "Weather")],
                        max_length=20,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("polled_at", models.DateTimeField(blank=True, null=True)),
                (
                    "read_at",
                    models.DateTimeField(blank=True, help_text="When a poll last succeeded.", null=True),
                ),
                (
                    "fault",
                    models.CharField(
                        blank=True, help_text="Down, slow, huge, malformed or stale.", max_length=20
                    ),
                ),
                ("detail", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="Observation",
            fields=[
                ("lat", models.FloatField(verbose_name="latitude")),
                ("lon", models.FloatField(verbose_name="longitude")),
                ("station", models.CharField(max_length=10, primary_key=True, serialize=False)),
                ("observed_at", models.DateTimeField()),
                (
                    "ceiling",
                    models.FloatField(blank=True, help_text="In feet. Infinite if there is none.", null=True),
                ),
                ("visibility", models.FloatField(blank=True, help_text="In statute miles.", null=True)),
                ("visibility_or_more", models.BooleanField(default=False)),
                ("raw", models.TextField(blank=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Track",
            fields=[
                (
                    "aircraft",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="track",
                        serialize=False,
                        to="fleet.aircraft",
                    ),
                ),
                ("icao", models.CharField(max_length=6, unique=True, verbose_name="ICAO address")),
                ("fixed_at", models.DateTimeField(blank=True, null=True)),
                ("lat", models.FloatField(default=0)),
                ("lon", models.FloatField(default=0)),
                ("on_ground", models.BooleanField(default=False)),
                ("altitude", models.FloatField(blank=True, null=True)),
                ("knots", models.FloatField(blank=True, null=True)),
                ("course", models.FloatField(blank=True, null=True)),
                (
                    "heard_at",
                    models.DateTimeField(
                        blank=True, help_text="Its crew's word outranks older fixes.", null=True
                    ),
                ),
                ("is_lost", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="Minimums",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day_ceiling", models.PositiveSmallIntegerField()),
                ("day_visibility", models.FloatField()),
                ("night_ceiling", models.PositiveSmallIntegerField()),
                ("night_visibility", models.FloatField()),
            ],
            options={
                "verbose_name_plural": "minimums",
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_set_of_minimums")
                ],
            },
        ),
    ]
