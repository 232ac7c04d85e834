"""What reports need of PostgreSQL that the ORM has no name for."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from django.db import connection
from django.db.models import Aggregate, BinaryField, FloatField, Func, Model
from numpy.typing import NDArray

Numbers = NDArray[np.float64]


class Epoch(Func):
    """A time as seconds since 1970, or an interval as its seconds."""

    template = "date_part('epoch', %(expressions)s)"
    output_field = FloatField()


class Packed(Aggregate):
    """These numbers of every row in a group, as bytes for `unpack`. Sent as text, they take twice as long."""

    template = "string_agg(float8send(COALESCE((%(expressions)s)::float8, 'NaN')), '')"
    arg_joiner = ")::float8, 'NaN')) || float8send(COALESCE(("
    output_field = BinaryField()


def unpack(groups: Iterable[bytes], width: int) -> Numbers:
    """An array for each of the `width` numbers that were packed. A null is NaN."""
    return np.frombuffer(b"".join(groups), ">f8").astype(float).reshape(-1, width).T


def copy_rows(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]], **same: Any) -> None:
    """Insert with COPY, which is many times quicker than `bulk_create`.

    Each row has the fields in `names`. Any other field takes its value from `same`, or else its default.
    """
    fields = {field.attname: field for field in model._meta.concrete_fields}
    rest = [field for name, field in fields.items() if name not in names and field != model._meta.auto_field]
    constants = [
        each.get_db_prep_save(same.get(each.attname, each.get_default()), connection) for each in rest
    ]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in [*(fields[name] for name in names), *rest])
    statement = f"COPY {quote(model._meta.db_table)} ({columns}) FROM STDIN"
    with connection.cursor() as cursor, connection.wrap_database_errors, cursor.copy(statement) as copy:
        for row in rows:
            copy.write_row((*row, *constants))


def reserve_ids(model: type[Model], count: int) -> list[int]:
    """Primary keys for rows that are to be copied in along with the rows that refer to them."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT nextval((SELECT pg_get_serial_sequence(%s, 'id')::regclass)) FROM generate_series(1, %s)",
            [model._meta.db_table, count],
        )
        return [pk for (pk,) in cursor]


def analyze(*models: type[Model]) -> None:
    """After a bulk load, until it measures a table again, the planner takes it to be nearly empty."""
    with connection.cursor() as cursor:
        cursor.execute(
            f"ANALYZE {', '.join(connection.ops.quote_name(each._meta.db_table) for each in models)}"
        )
