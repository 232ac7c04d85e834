from random import Random

from alerts.offload.models import Offload, RerouteReport
from alerts.policy.kinds import LIMITS
from syscom.reporting.dates import Dates
from syscom.reporting.sql import copy_rows, reserve_ids

from .chance import INVENTED, WINTER, about, hospitals, moments


def invent_offloads(chance: Random, dates: Dates, count: int) -> None:
    arrivals = zip(
        reserve_ids(Offload, count),
        hospitals(chance, count),
        moments(chance, dates, count, WINTER),
        strict=True,
    )
    rows = [
        (
            pk,
            at,
            at + about(chance, 18, 0.55),
            hospital.key,
            hospital.jurisdiction_id,
            f"Invented {pk % 40 + 1}",
        )
        for pk, hospital, at in arrivals
    ]
    copy_rows(Offload, ("id", "arrived_at", "placed_at", "facility_id", "jurisdiction_id", "unit"), rows)
    reports = (
        (pk, placed, placed) for pk, arrived, placed, *_ in rows if placed - arrived >= LIMITS.offload_report
    )
    names = ("offload_id", "released_at", "submitted_at")
    copy_rows(RerouteReport, names, reports, complaint=INVENTED, submitted_by=INVENTED)
