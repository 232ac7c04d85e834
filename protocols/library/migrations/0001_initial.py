import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ShippedFile",
            fields=[
                ("name", models.CharField(max_length=100, primary_key=True, serialize=False)),
                (
                    "offered",
                    models.CharField(blank=True, help_text="The digest of the newest text.", max_length=64),
                ),
                (
                    "taken",
                    models.CharField(
                        blank=True, help_text="Of the last that was put in force.", max_length=64
                    ),
                ),
                (
                    "held",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("edited", "This center has changed the file"),
                            ("invalid", "It does not fit with this center's other files"),
                        ],
                        help_text="Why the newest is not.",
                        max_length=10,
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="Version",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("files", models.JSONField(help_text="Each file's YAML, by its name.")),
                ("digest", models.CharField(max_length=64)),
                ("published_at", models.DateTimeField()),
                (
                    "published_by",
                    models.CharField(
                        blank=True, help_text="Blank if it came with the product.", max_length=150
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=300)),
            ],
            options={
                "get_latest_by": "id",
            },
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("text", models.TextField(blank=True)),
                (
                    "removes",
                    models.BooleanField(
                        default=False, help_text="Publishing it takes the file out of the library."
                    ),
                ),
                ("saved_at", models.DateTimeField()),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "base",
                    models.ForeignKey(
                        help_text="The version that its author was changing.",
                        on_delete=django.db.models.deletion.PROTECT,
                        to="library.version",
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
                "constraints": [models.UniqueConstraint(fields=("author", "name"), name="one_draft_a_file")],
            },
        ),
    ]
