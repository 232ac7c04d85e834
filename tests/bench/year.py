"""Fills past years with invented records, for the benchmarks."""

from random import Random

from django.db import connection, transaction

from protocols.drills.history import invent_alerts, invent_missions, invent_offloads
from syscom.reporting.dates import Dates

# A real mission logs each of its calls too.
LOG_CALLS = """
INSERT INTO journal_entry (subject, kind, summary, data, actor, on_behalf_of, happened_at, entered_at)
SELECT subject, 'step_done', 'Told ' || party, '{}', '', '', finished_at, finished_at
FROM checklists_step JOIN checklists_checklist ON checklists_checklist.id = checklist_id
"""
# And it leaves timers behind, some of which raised an alarm.
SPEND_TIMERS = """
WITH spent AS (
    INSERT INTO timers_timer (
        subject, key, due_at, set_at, ended_at, text, desk, urgency,
        "group", detail, label, url, mission, facility
    )
    SELECT subject, party, finished_at, finished_at, finished_at, 'Tell ' || party, 'console', 1,
        '', '', '', '', '', ''
    FROM checklists_step JOIN checklists_checklist ON checklists_checklist.id = checklist_id
    WHERE finished_at IS NOT NULL
    RETURNING id, due_at
)
INSERT INTO timers_alarm (timer_id, raised_at, sounded_at, cleared_at, acknowledged_by)
SELECT id, due_at, due_at, due_at, '' FROM spent WHERE mod(id, 4) = 0
"""


def load(alerts, missions, years=1):
    year, chance = Dates.latest_whole(12 * years), Random(1)
    with transaction.atomic():
        invent_alerts(chance, year, alerts)
        invent_offloads(chance, year, missions)
        invent_missions(chance, year, missions)
    with connection.cursor() as cursor:
        cursor.execute(LOG_CALLS)
        cursor.execute(SPEND_TIMERS)
        cursor.execute("VACUUM ANALYZE")
    print(year.first.year)
