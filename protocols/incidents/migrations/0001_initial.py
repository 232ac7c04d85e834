import django.contrib.postgres.fields
import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("checklists", "0001_initial"),
        ("directory", "0001_initial"),
        ("library", "0001_initial"),
        ("missions", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Incident",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lat", models.FloatField(verbose_name="latitude")),
                ("lon", models.FloatField(verbose_name="longitude")),
                (
                    "immediate",
                    models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="IMMEDIATE"),
                ),
                ("delayed", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="DELAYED")),
                ("minor", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="MINOR")),
                ("nature", models.CharField(max_length=100)),
                ("place", models.CharField(help_text="As typed.", max_length=200)),
                ("place_note", models.TextField(blank=True, help_text="Where that was found.")),
                ("injuries", models.CharField(blank=True, max_length=200)),
                ("officer", models.CharField(blank=True, max_length=100, verbose_name="Sector officer")),
                (
                    "communications",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="Hospital communications coordinator"
                    ),
                ),
                ("loading_coordinator", models.CharField(blank=True, max_length=100)),
                ("charting_officer", models.CharField(blank=True, max_length=100)),
                ("staging_officer", models.CharField(blank=True, max_length=100)),
                ("lz_officer", models.CharField(blank=True, max_length=100, verbose_name="LZ Sector")),
                ("loading_area", models.CharField(blank=True, max_length=200)),
                ("staging_area", models.CharField(blank=True, max_length=200)),
                ("landing_zone", models.CharField(blank=True, max_length=200)),
                (
                    "lz_engine",
                    models.CharField(blank=True, max_length=100, verbose_name="Engine company at the LZ"),
                ),
                ("opened_at", models.DateTimeField()),
                ("opened_at_console", models.BooleanField(default=False)),
                (
                    "reported_at",
                    models.DateTimeField(blank=True, help_text="The last progress report.", null=True),
                ),
                (
                    "ending_at",
                    models.DateTimeField(
                        blank=True, help_text="When hospitals were told it was over.", null=True
                    ),
                ),
                (
                    "resumed_at",
                    models.DateTimeField(
                        blank=True, help_text="When it last turned out not to be.", null=True
                    ),
                ),
                ("closed_at", models.DateTimeField(blank=True, db_index=True, null=True)),
                (
                    "closing_reason",
                    models.TextField(blank=True, help_text="Why it closed with someone unaccounted for."),
                ),
                (
                    "duties",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="checklists.checklist",
                    ),
                ),
                (
                    "library",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incidents",
                        to="library.version",
                    ),
                ),
                (
                    "relays",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="checklists.checklist",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Unit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("callsign", models.CharField(blank=True, max_length=40, verbose_name="call sign")),
                (
                    "kind",
                    models.CharField(
                        choices=[("ambulance", "Ambulance"), ("bus", "Bus"), ("helicopter", "Helicopter")],
                        max_length=10,
                    ),
                ),
                ("seats", models.PositiveSmallIntegerField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("requested", "Requested"),
                            ("staging", "Staging"),
                            ("loading", "Loading"),
                            ("en_route", "En route"),
                            ("arrived", "Arrived"),
                            ("released", "Released"),
                        ],
                        max_length=10,
                    ),
                ),
                ("since", models.DateTimeField()),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="units",
                        to="incidents.incident",
                    ),
                ),
                (
                    "mission",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sector_unit",
                        to="missions.mission",
                    ),
                ),
            ],
            options={
                "ordering": ("since", "id"),
            },
        ),
        migrations.CreateModel(
            name="Departure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("left_at", models.DateTimeField()),
                ("eta", models.DateTimeField()),
                (
                    "exception",
                    models.TextField(
                        blank=True, help_text="The rules that were overridden, by whom and why."
                    ),
                ),
                (
                    "revision",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Rises when the hospital needs telling."
                    ),
                ),
                (
                    "notified_at",
                    models.DateTimeField(help_text="When this revision went to the hospital's page."),
                ),
                ("notified_eta", models.DateTimeField()),
                ("acknowledged_at", models.DateTimeField(blank=True, null=True)),
                (
                    "withdrawn_at",
                    models.DateTimeField(blank=True, help_text="Taken back, or sent elsewhere.", null=True),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="directory.facility"
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="departures",
                        to="incidents.incident",
                    ),
                ),
                (
                    "unit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="departures",
                        to="incidents.unit",
                    ),
                ),
            ],
            options={
                "ordering": ("left_at", "id"),
            },
        ),
        migrations.CreateModel(
            name="Patient",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tag", models.CharField(max_length=40)),
                (
                    "triage",
                    models.CharField(
                        choices=[("immediate", "IMMEDIATE"), ("delayed", "DELAYED"), ("minor", "MINOR")],
                        max_length=10,
                    ),
                ),
                (
                    "needs",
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
                ("child", models.BooleanField(default=False)),
                ("entered_at", models.DateTimeField()),
                ("arrived_at", models.DateTimeField(blank=True, null=True)),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("released", "Refused or released"),
                            ("own_way", "Left another way"),
                            ("died", "Died at the scene"),
                            ("error", "Entered in error"),
                        ],
                        help_text="If never transported.",
                        max_length=10,
                    ),
                ),
                (
                    "departure",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="patients",
                        to="incidents.departure",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="patients",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(fields=("incident", "tag"), name="one_patient_a_tag"),
                    models.CheckConstraint(
                        condition=models.Q(("departure", None), ("outcome", ""), _connector="OR"),
                        name="sent_or_not",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("arrived_at", None), ("departure__isnull", False), _connector="OR"
                        ),
                        name="arrival_follows_departure",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Poll",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "immediate",
                    models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="IMMEDIATE"),
                ),
                ("delayed", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="DELAYED")),
                ("minor", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="MINOR")),
                (
                    "minutes",
                    models.PositiveSmallIntegerField(help_text="The estimated drive from the scene."),
                ),
                ("asked_at", models.DateTimeField()),
                ("answered_at", models.DateTimeField(blank=True, null=True)),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="directory.facility"
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="polls",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ("minutes", "id"),
                "constraints": [
                    models.UniqueConstraint(fields=("incident", "facility"), name="one_poll_a_hospital")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="unit",
            constraint=models.UniqueConstraint(
                models.F("incident"),
                django.db.models.functions.text.Upper("callsign"),
                condition=models.Q(("mission", None)),
                name="one_unit_a_callsign",
            ),
        ),
        migrations.AddConstraint(
            model_name="unit",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("kind", "helicopter"), ("mission__isnull", False)),
                    models.Q(models.Q(("kind", "helicopter"), _negated=True), ("mission", None)),
                    _connector="OR",
                ),
                name="helicopter_is_a_mission",
            ),
        ),
    ]
