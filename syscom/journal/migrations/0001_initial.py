import django.db.models.deletion
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVector
from django.db import migrations, models

REFUSE_REWRITING = """
CREATE FUNCTION journal_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The journal is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON journal_entry
    FOR EACH ROW EXECUTE FUNCTION journal_refuse();
"""


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Entry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(help_text="What it is about, as kind:key.", max_length=120)),
                ("kind", models.CharField(max_length=40)),
                (
                    "summary",
                    models.TextField(
                        blank=True, help_text="The product's own words. Typed text goes in a Remark."
                    ),
                ),
                ("data", models.JSONField(blank=True, default=dict)),
                (
                    "actor",
                    models.CharField(
                        blank=True, help_text="A username, or blank for the system.", max_length=150
                    ),
                ),
                ("on_behalf_of", models.CharField(blank=True, max_length=150)),
                ("happened_at", models.DateTimeField()),
                ("entered_at", models.DateTimeField()),
                (
                    "strikes",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="struck_by",
                        to="journal.entry",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "entries",
            },
        ),
        migrations.CreateModel(
            name="Receipt",
            fields=[
                (
                    "digest",
                    models.CharField(
                        help_text="Of the user, route and key.",
                        max_length=64,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("status", models.PositiveSmallIntegerField()),
                ("content_type", models.CharField(max_length=100)),
                ("body", models.BinaryField()),
                ("created_at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Remark",
            fields=[
                (
                    "entry",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="remark",
                        serialize=False,
                        to="journal.entry",
                    ),
                ),
                ("text", models.TextField(blank=True)),
            ],
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["subject", "-id"], name="journal_ent_subject_bbb8d4_idx"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["kind", "happened_at"], name="journal_ent_kind_1b176f_idx"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=GinIndex(SearchVector("summary", config="english"), name="entry_words"),
        ),
        migrations.AddIndex(
            model_name="remark",
            index=GinIndex(SearchVector("text", config="english"), name="remark_words"),
        ),
        migrations.RunSQL([REFUSE_REWRITING], "DROP FUNCTION journal_refuse CASCADE"),
    ]
