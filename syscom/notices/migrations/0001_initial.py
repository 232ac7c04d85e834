import uuid

import django.contrib.postgres.fields
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("directory", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "event",
                    models.CharField(
                        choices=[
                            ("alert.declared", "Alert Declared"),
                            ("alert.ended", "Alert Ended"),
                            ("alert.reevaluation_due", "Reevaluation Due"),
                            ("flight.inbound", "Inbound"),
                            ("flight.eta_changed", "Eta Changed"),
                            ("flight.not_coming", "Not Coming"),
                            ("incident.capacity_poll", "Capacity Poll"),
                            ("test", "Test"),
                        ],
                        max_length=30,
                    ),
                ),
                ("subject", models.CharField(db_index=True, max_length=120)),
                (
                    "thread",
                    models.CharField(
                        db_index=True, help_text="A newer one overtakes the rest.", max_length=200
                    ),
                ),
                ("headline", models.TextField()),
                ("text", models.TextField()),
                ("data", models.JSONField(default=dict, help_text="A webhook's `data`.")),
                (
                    "audience",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        default=list,
                        help_text="Contacts' keys, desks and `jurisdiction:KEY`.",
                        size=None,
                    ),
                ),
                ("url", models.CharField(blank=True, help_text="Where its alarm leads.", max_length=200)),
                ("created_at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Subscription",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100)),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("mail", "Mail"),
                            ("sms", "Text message"),
                            ("apprise", "Pager or chat"),
                            ("webhook", "Webhook"),
                        ],
                        max_length=10,
                    ),
                ),
                ("address", models.CharField(max_length=1000)),
                ("secret", models.CharField(blank=True, help_text="Signs a webhook.", max_length=100)),
                (
                    "topics",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            choices=[
                                ("alerts", "An alert is declared or ended"),
                                ("reevaluations", "A re-evaluation is due"),
                                ("inbound", "An aircraft is inbound, or its ETA changes"),
                                ("polls", "A capacity poll"),
                            ],
                            max_length=20,
                        ),
                        size=None,
                    ),
                ),
                (
                    "statewide",
                    models.BooleanField(default=False, help_text="Not only what concerns its owner."),
                ),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                (
                    "contact",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="subscriptions",
                        to="directory.contact",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="subscriptions",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("message_id", models.UUIDField(default=uuid.uuid4, help_text="The same at every attempt.")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Pending"),
                            ("sent", "Sent"),
                            ("failed", "Failed"),
                            ("overtaken", "Overtaken"),
                        ],
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("due_at", models.DateTimeField(help_text="Of the next attempt.")),
                ("expires_at", models.DateTimeField(help_text="When it has failed, whatever the reason.")),
                (
                    "claimed_until",
                    models.DateTimeField(blank=True, help_text="A worker is sending it.", null=True),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("problem", models.TextField(blank=True, help_text="With the last attempt.")),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "is_moot",
                    models.BooleanField(default=False, help_text="It no longer needs anyone to phone."),
                ),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="notices.notice",
                    ),
                ),
                (
                    "subscription",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="notices.subscription",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "deliveries",
            },
        ),
        migrations.AddConstraint(
            model_name="subscription",
            constraint=models.CheckConstraint(
                condition=models.Q(("user", None), ("contact", None), _connector="OR"),
                name="subscription_has_one_owner",
            ),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(
                condition=models.Q(("state", "pending")), fields=["due_at"], name="delivery_pending"
            ),
        ),
    ]
