import django.contrib.auth.validators
import django.contrib.postgres.fields
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("directory", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.ASCIIUsernameValidator()],
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("operator", "Operator"),
                            ("supervisor", "Supervisor"),
                            ("hospital", "Hospital"),
                            ("dispatch", "Dispatch center"),
                            ("ems_officer", "EMS officer"),
                            ("regional_admin", "Regional administrator"),
                            ("flight_crew", "Flight Crew"),
                            ("ambulance", "Ambulance crew"),
                            ("transport", "Sector officer"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        blank=True, help_text="A crew's call sign: Trooper 3, Medic 26.", max_length=40
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                (
                    "seen_at",
                    models.DateTimeField(
                        blank=True, help_text="When they last had a live page open.", null=True
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="users",
                        to="directory.facility",
                    ),
                ),
                (
                    "jurisdiction",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="users",
                        to="directory.jurisdiction",
                    ),
                ),
                (
                    "region",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="users",
                        to="directory.region",
                    ),
                ),
            ],
            options={
                "ordering": ("username",),
            },
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("digest", models.CharField(max_length=64, unique=True)),
                (
                    "areas",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=20), blank=True, default=list, size=None
                    ),
                ),
                ("read_only", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("used_at", models.DateTimeField(blank=True, null=True)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "hospital"), _negated=True),
                    ("facility__isnull", False),
                    _connector="OR",
                ),
                name="hospital_has_facility",
                violation_error_message="The role “Hospital” needs a facility.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "dispatch"), _negated=True),
                    ("jurisdiction__isnull", False),
                    _connector="OR",
                ),
                name="dispatch_has_jurisdiction",
                violation_error_message="The role “Dispatch center” needs a jurisdiction.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "ems_officer"), _negated=True),
                    ("jurisdiction__isnull", False),
                    _connector="OR",
                ),
                name="ems_officer_has_jurisdiction",
                violation_error_message="The role “EMS officer” needs a jurisdiction.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "regional_admin"), _negated=True),
                    ("region__isnull", False),
                    _connector="OR",
                ),
                name="regional_admin_has_region",
                violation_error_message="The role “Regional administrator” needs a region.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "flight_crew"), _negated=True),
                    models.Q(("unit", ""), _negated=True),
                    _connector="OR",
                ),
                name="flight_crew_has_unit",
                violation_error_message="The role “Flight Crew” needs a unit.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "ambulance"), _negated=True),
                    models.Q(("unit", ""), _negated=True),
                    _connector="OR",
                ),
                name="ambulance_has_unit",
                violation_error_message="The role “Ambulance crew” needs a unit.",
            ),
        ),
    ]
