from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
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
    ]
