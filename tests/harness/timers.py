"""Sets timers through the product's own write path. `System.set_timers` runs this inside `syscom shell`."""

from datetime import timedelta

from django.utils import timezone

from syscom.journal.changes import changing
from syscom.timers.deadlines import Deadline, set_deadlines


def set_timers(name, count, first_in, every):
    first = timezone.now() + timedelta(seconds=first_in)
    deadlines = [
        Deadline(key=str(index), due_at=first + timedelta(seconds=index * every), text=f"{name} {index}")
        for index in range(count)
    ]
    with changing(None) as change:
        set_deadlines(change, f"harness:{name}", deadlines)
