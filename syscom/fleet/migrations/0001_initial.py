from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Aircraft",
            fields=[
                ("lat", models.FloatField(verbose_name="latitude")),
                ("lon", models.FloatField(verbose_name="longitude")),
                (
                    "callsign",
                    models.CharField(
                        max_length=40, primary_key=True, serialize=False, verbose_name="call sign"
                    ),
                ),
                ("service", models.CharField(max_length=100)),
                ("base", models.CharField(blank=True, help_text="The airport's identifier.", max_length=10)),
                ("base_name", models.CharField(max_length=150)),
                ("active", models.BooleanField(default=True)),
                (
                    "out_of_service",
                    models.CharField(blank=True, help_text="Why. Blank while in service.", max_length=200),
                ),
                ("out_since", models.DateTimeField(blank=True, null=True)),
                (
                    "away_at",
                    models.CharField(blank=True, help_text="Where. Blank while at its base.", max_length=200),
                ),
                ("away_lat", models.FloatField(blank=True, null=True)),
                ("away_lon", models.FloatField(blank=True, null=True)),
                ("airborne", models.BooleanField(default=False, help_text="Away, and in the air.")),
                (
                    "heard_at",
                    models.DateTimeField(blank=True, help_text="Its last report while away.", null=True),
                ),
            ],
            options={
                "verbose_name_plural": "aircraft",
                "ordering": ("callsign",),
            },
        ),
    ]
