import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("directory", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Offload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("unit", models.CharField(max_length=40)),
                ("incident_number", models.CharField(blank=True, max_length=40)),
                ("arrived_at", models.DateTimeField(db_index=True)),
                ("placed_at", models.DateTimeField(blank=True, null=True)),
                ("charge_nurse", models.CharField(blank=True, max_length=150)),
                (
                    "promised_by",
                    models.DateTimeField(
                        blank=True, help_text="When the nurse expects to have a bed.", null=True
                    ),
                ),
                ("officer_called_at", models.DateTimeField(blank=True, null=True)),
                ("entered_in_error", models.BooleanField(default=False)),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="offloads",
                        to="directory.facility",
                    ),
                ),
                (
                    "jurisdiction",
                    models.ForeignKey(
                        blank=True,
                        help_text="The unit's.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="offloads",
                        to="directory.jurisdiction",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RerouteReport",
            fields=[
                (
                    "offload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="report",
                        serialize=False,
                        to="offload.offload",
                    ),
                ),
                ("released_at", models.DateTimeField()),
                (
                    "complaint",
                    models.CharField(
                        help_text="About the patient, so never copied to the journal.", max_length=300
                    ),
                ),
                ("concerns", models.TextField(blank=True)),
                ("submitted_at", models.DateTimeField(db_index=True)),
                ("submitted_by", models.CharField(max_length=150)),
            ],
        ),
        migrations.AddConstraint(
            model_name="offload",
            constraint=models.UniqueConstraint(
                models.F("facility"),
                django.db.models.functions.text.Lower("unit"),
                condition=models.Q(("entered_in_error", False), ("placed_at", None)),
                name="unit_waits_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="offload",
            constraint=models.CheckConstraint(
                condition=models.Q(("placed_at__gte", models.F("arrived_at"))), name="placed_after_arrival"
            ),
        ),
    ]
