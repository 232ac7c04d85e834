import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("checklists", "0001_initial"),
        ("directory", "0001_initial"),
        ("fleet", "0001_initial"),
        ("library", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Mission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.CharField(max_length=12, unique=True)),
                (
                    "facts",
                    models.JSONField(
                        default=dict, help_text="What was entered, by the names of the engine's Facts."
                    ),
                ),
                (
                    "answers",
                    models.JSONField(
                        blank=True, default=dict, help_text="To the steps' questions, by their keys."
                    ),
                ),
                (
                    "answered_by",
                    models.JSONField(
                        blank=True, default=dict, help_text="Who gave each answer, where asked."
                    ),
                ),
                ("place", models.CharField(blank=True, max_length=300)),
                ("place_note", models.TextField(blank=True)),
                ("lat", models.FloatField(blank=True, null=True)),
                ("lon", models.FloatField(blank=True, null=True)),
                ("requested_at", models.DateTimeField(db_index=True)),
                (
                    "launched_at",
                    models.DateTimeField(
                        blank=True, help_text="When the decision became “launch”.", null=True
                    ),
                ),
                ("cancelled_at", models.DateTimeField(blank=True, null=True)),
                ("closed_at", models.DateTimeField(blank=True, db_index=True, null=True)),
                (
                    "invented",
                    models.BooleanField(default=False, help_text="History that came with the demo."),
                ),
                (
                    "request",
                    models.CharField(
                        choices=[
                            ("medevac", "Medevac"),
                            ("consult", "Consult"),
                            ("search", "Search and rescue"),
                            ("police", "Airborne law enforcement"),
                        ],
                        default="medevac",
                        max_length=10,
                    ),
                ),
                (
                    "service",
                    models.CharField(
                        blank=True,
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
                ),
                (
                    "decision",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("launch", "Launch now"),
                            ("prepare", "Prepare, and hold for the answer"),
                            ("wait_for_ems", "Wait for EMS"),
                            ("ground", "No aircraft"),
                        ],
                        max_length=15,
                    ),
                ),
                (
                    "exceptions",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Departures from protocol: key, text, source, allowed and granted_by.",
                    ),
                ),
                (
                    "checklist",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="checklists.checklist",
                    ),
                ),
                (
                    "destination",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="missions",
                        to="directory.facility",
                    ),
                ),
                (
                    "jurisdiction",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="missions",
                        to="directory.jurisdiction",
                    ),
                ),
                (
                    "library",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="missions",
                        to="library.version",
                    ),
                ),
                (
                    "sent_by",
                    models.ForeignKey(
                        blank=True,
                        help_text="From its own page.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="requests",
                        to="directory.jurisdiction",
                    ),
                ),
            ],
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
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "facts",
                    models.JSONField(
                        blank=True, default=dict, help_text="By the names of the engine's Patient."
                    ),
                ),
                (
                    "mission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="patients",
                        to="missions.mission",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Rotation",
            fields=[
                (
                    "service",
                    models.CharField(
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
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="directory.facility"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FullUnit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "service",
                    models.CharField(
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
                ),
                ("since", models.DateTimeField()),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="full_units",
                        to="directory.facility",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("facility", "service"), name="full_once")],
            },
        ),
        migrations.CreateModel(
            name="Flight",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slot", models.PositiveSmallIntegerField()),
                (
                    "committed",
                    models.BooleanField(default=False, help_text="The aircraft can be sent nowhere else."),
                ),
                (
                    "dropped",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("declined", "Declined"),
                            ("replaced", "Replaced"),
                            ("taken", "Taken for another mission"),
                            ("released", "Released"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "decline_reason",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("weather", "Weather"),
                            ("maintenance", "Maintenance"),
                            ("crew", "Crew"),
                            ("other", "Other"),
                        ],
                        max_length=15,
                    ),
                ),
                ("dispatched_at", models.DateTimeField(blank=True, null=True)),
                ("accepted_at", models.DateTimeField(blank=True, null=True)),
                ("lifted_at", models.DateTimeField(blank=True, null=True)),
                ("on_scene_at", models.DateTimeField(blank=True, null=True)),
                ("left_scene_at", models.DateTimeField(blank=True, null=True)),
                ("landed_at", models.DateTimeField(blank=True, null=True)),
                ("back_in_service_at", models.DateTimeField(blank=True, null=True)),
                (
                    "cancelled_at",
                    models.DateTimeField(blank=True, help_text="Or when it dropped out.", null=True),
                ),
                ("scene_eta", models.DateTimeField(blank=True, null=True)),
                ("eta", models.DateTimeField(blank=True, null=True)),
                (
                    "eta_for",
                    models.CharField(
                        blank=True, help_text="The destination that `eta` was given for.", max_length=50
                    ),
                ),
                ("previous_eta", models.DateTimeField(blank=True, null=True)),
                ("approach", models.CharField(blank=True, max_length=10)),
                (
                    "start",
                    models.JSONField(
                        blank=True, help_text="[lat, lon] at dispatch, if not at its base.", null=True
                    ),
                ),
                ("started_airborne", models.BooleanField(default=False)),
                ("last_report_at", models.DateTimeField(blank=True, null=True)),
                ("last_position", models.JSONField(blank=True, null=True)),
                (
                    "acknowledged_at",
                    models.DateTimeField(blank=True, help_text="By the destination.", null=True),
                ),
                ("by_ground", models.BooleanField(default=False)),
                (
                    "destination_is_settled",
                    models.BooleanField(default=False, help_text="More than a suggestion."),
                ),
                ("protocol", models.CharField(blank=True, max_length=100)),
                (
                    "seats",
                    models.JSONField(
                        blank=True, default=list, help_text="Its patients' places in the mission's list."
                    ),
                ),
                ("expected_on_scene", models.DateTimeField(blank=True, null=True)),
                ("expected_landing", models.DateTimeField(blank=True, null=True)),
                ("landing_is_estimate", models.BooleanField(default=True)),
                (
                    "arrival",
                    models.DateTimeField(
                        blank=True, db_index=True, help_text="For other missions' rules.", null=True
                    ),
                ),
                (
                    "estimated_minutes",
                    models.PositiveSmallIntegerField(
                        blank=True, help_text="From dispatch to the scene, as it was ranked.", null=True
                    ),
                ),
                (
                    "aircraft",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="flights",
                        to="fleet.aircraft",
                    ),
                ),
                (
                    "destination",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="flights",
                        to="directory.facility",
                    ),
                ),
                (
                    "mission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="flights",
                        to="missions.mission",
                    ),
                ),
            ],
            options={
                "ordering": ("slot", "id"),
                "indexes": [
                    models.Index(
                        condition=models.Q(("decline_reason", "weather")),
                        fields=["cancelled_at"],
                        name="flight_weather",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("committed", True)),
                        fields=("aircraft",),
                        name="one_mission_an_aircraft",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("dropped", "")),
                        fields=("mission", "slot"),
                        name="one_flight_a_slot",
                    ),
                ],
            },
        ),
    ]
