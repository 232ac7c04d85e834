import django.contrib.postgres.fields
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("directory", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Alert",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=30)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("scheduled", "Scheduled"),
                            ("in_force", "In Force"),
                            ("ended", "Ended"),
                            ("cancelled", "Cancelled before it began"),
                            ("error", "Entered in error"),
                        ],
                        max_length=10,
                    ),
                ),
                ("started_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                ("reevaluate_at", models.DateTimeField(blank=True, null=True)),
                ("reason", models.TextField(blank=True)),
                ("ground", models.CharField(blank=True, max_length=30)),
                (
                    "ed_only",
                    models.BooleanField(
                        blank=True, help_text="If not, other admissions have stopped.", null=True
                    ),
                ),
                ("declared_by", models.CharField(blank=True, max_length=150)),
                (
                    "end_requested_at",
                    models.DateTimeField(blank=True, help_text="By a hospital on Re-Route.", null=True),
                ),
                (
                    "imported",
                    models.BooleanField(
                        default=False, help_text="History from a file: it has no timers or calls."
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="directory.facility",
                    ),
                ),
                (
                    "jurisdiction",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="directory.jurisdiction",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="CallList",
            fields=[
                (
                    "jurisdiction",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="call_list",
                        serialize=False,
                        to="directory.jurisdiction",
                    ),
                ),
                (
                    "out_of_state",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=100), blank=True, default=list, size=None
                    ),
                ),
                (
                    "hospitals",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=100), blank=True, default=list, size=None
                    ),
                ),
                (
                    "ambulances",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=100), blank=True, default=list, size=None
                    ),
                ),
                (
                    "neighbors",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=100), blank=True, default=list, size=None
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Census",
            fields=[
                (
                    "facility",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="census",
                        serialize=False,
                        to="directory.facility",
                    ),
                ),
                ("level", models.PositiveSmallIntegerField()),
                ("set_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Justification",
            fields=[
                (
                    "alert",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="justification",
                        serialize=False,
                        to="status.alert",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("owed", "Owed"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("accepted", "Accepted"),
                        ],
                        default="owed",
                        max_length=10,
                    ),
                ),
                ("due_at", models.DateTimeField()),
                ("text", models.TextField(blank=True)),
                (
                    "submitted_at",
                    models.DateTimeField(blank=True, help_text="When it was first submitted.", null=True),
                ),
                ("submitted_by", models.CharField(blank=True, max_length=150)),
                ("review", models.TextField(blank=True)),
                ("reviewed_at", models.DateTimeField(blank=True, null=True)),
                ("reviewed_by", models.CharField(blank=True, max_length=150)),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(choices=[("continued", "Continued"), ("ended", "Ended")], max_length=10),
                ),
                ("due_at", models.DateTimeField(blank=True, null=True)),
                ("decided_at", models.DateTimeField(db_index=True)),
                ("decided_by", models.CharField(max_length=150)),
                ("reason", models.TextField(blank=True)),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="decisions",
                        to="status.alert",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UnusedKind",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=30)),
                (
                    "region",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="unused_kinds",
                        to="directory.region",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="alert",
            index=models.Index(
                condition=models.Q(("state__in", ["scheduled", "in_force"])),
                fields=["started_at"],
                name="alert_standing",
            ),
        ),
        migrations.AddIndex(
            model_name="alert",
            index=models.Index(fields=["ended_at", "started_at"], name="alert_by_end"),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "in_force")),
                fields=("facility", "jurisdiction", "kind"),
                name="alert_in_force_once",
                nulls_distinct=False,
            ),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.UniqueConstraint(
                condition=models.Q(("imported", True)),
                fields=("facility", "jurisdiction", "kind", "started_at", "ended_at"),
                name="alert_imported_once",
                nulls_distinct=False,
            ),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("facility__isnull", False), ("jurisdiction__isnull", False), _connector="OR"
                ),
                name="alert_has_a_place",
            ),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.CheckConstraint(
                condition=models.Q(("ended_at__gte", models.F("started_at"))),
                name="alert_ends_after_it_starts",
            ),
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("ended_at__isnull", False), ("state", "ended")),
                    models.Q(("ended_at", None), ("state__in", ["scheduled", "in_force", "cancelled"])),
                    ("state", "error"),
                    _connector="OR",
                ),
                name="ended_alert_has_its_time",
            ),
        ),
        migrations.AddConstraint(
            model_name="unusedkind",
            constraint=models.UniqueConstraint(fields=("region", "kind"), name="kind_unused_once"),
        ),
    ]
