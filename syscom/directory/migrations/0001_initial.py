import django.contrib.postgres.fields
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Jurisdiction",
            fields=[
                ("key", models.SlugField(primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=100)),
                ("state", models.CharField(max_length=2)),
                ("fips", models.CharField(max_length=5, unique=True, verbose_name="FIPS code")),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="LandingZone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lat", models.FloatField(verbose_name="latitude")),
                ("lon", models.FloatField(verbose_name="longitude")),
                ("name", models.CharField(max_length=150, unique=True)),
                (
                    "notes",
                    models.CharField(
                        blank=True, help_text="Hazards and access, for the crew.", max_length=300
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="Region",
            fields=[
                ("key", models.CharField(max_length=8, primary_key=True, serialize=False)),
            ],
            options={
                "ordering": ("key",),
            },
        ),
        migrations.CreateModel(
            name="Contact",
            fields=[
                ("key", models.CharField(max_length=100, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=150)),
                (
                    "channel",
                    models.CharField(blank=True, help_text="Direct line, EMRC patch, radio…", max_length=100),
                ),
                ("number", models.CharField(blank=True, max_length=40, verbose_name="telephone")),
                (
                    "backup",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="directory.contact",
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="Facility",
            fields=[
                ("lat", models.FloatField(verbose_name="latitude")),
                ("lon", models.FloatField(verbose_name="longitude")),
                ("key", models.SlugField(primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=150)),
                ("short_name", models.CharField(help_text="As it is said on the telephone.", max_length=60)),
                ("code", models.CharField(blank=True, help_text="The MIEMSS hospital code.", max_length=10)),
                (
                    "other_names",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=150), blank=True, default=list, size=None
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("hospital", "Hospital"),
                            ("freestanding_ed", "Freestanding emergency department"),
                        ],
                        default="hospital",
                        max_length=20,
                    ),
                ),
                ("state", models.CharField(max_length=2)),
                ("county_fips", models.CharField(blank=True, max_length=5, verbose_name="county FIPS code")),
                ("heliport", models.CharField(blank=True, max_length=10)),
                (
                    "services",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            choices=[
                                ("adult_trauma", "Adult Trauma"),
                                ("spinal", "Spinal"),
                                ("hyperbaric", "Hyperbaric"),
                                ("pediatric_trauma", "Pediatric Trauma"),
                                ("burn", "Burn"),
                                ("hand", "Hand"),
                                ("eye", "Eye"),
                                ("neonatal", "Neonatal"),
                                ("perinatal", "Perinatal"),
                            ],
                            max_length=20,
                        ),
                        blank=True,
                        default=list,
                        size=None,
                    ),
                ),
                (
                    "backup_services",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            choices=[
                                ("adult_trauma", "Adult Trauma"),
                                ("spinal", "Spinal"),
                                ("hyperbaric", "Hyperbaric"),
                                ("pediatric_trauma", "Pediatric Trauma"),
                                ("burn", "Burn"),
                                ("hand", "Hand"),
                                ("eye", "Eye"),
                                ("neonatal", "Neonatal"),
                                ("perinatal", "Perinatal"),
                            ],
                            max_length=20,
                        ),
                        blank=True,
                        default=list,
                        size=None,
                    ),
                ),
                ("active", models.BooleanField(default=True)),
                (
                    "jurisdiction",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="facilities",
                        to="directory.jurisdiction",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "facilities",
                "ordering": ("short_name",),
            },
        ),
        migrations.AddField(
            model_name="jurisdiction",
            name="region",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="jurisdictions",
                to="directory.region",
            ),
        ),
        migrations.CreateModel(
            name="Shipped",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("model", models.CharField(max_length=100)),
                ("key", models.CharField(max_length=150)),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("model", "key"), name="shipped_once")],
            },
        ),
    ]
