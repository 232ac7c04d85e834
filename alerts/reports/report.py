"""One report's figures, charts and tables, each worked out when it is first wanted."""

from functools import cached_property

from django.db.models import QuerySet

from syscom.reporting.charts import Chart, Series, bars, heat_map
from syscom.reporting.pages import Figure
from syscom.reporting.sheets import Sheet, text_of

from . import duties, tables
from .models import ProblemIncident
from .offloads import offload_times
from .scope import Scope
from .statistics import Statistics
from .timeline import timeline


class Report:
    def __init__(self, scope: Scope) -> None:
        self.scope, self.stats = scope, Statistics(scope)
        self._unit, self._parts = scope.dates.parts()

    def sheets(self, most_duties: int | None) -> list[Sheet]:
        stats = self.stats
        return [
            tables.by_kind(stats),
            tables.by_hospital(stats),
            tables.by_jurisdiction(stats),
            tables.trend(stats, self._unit, self._parts, self._series),
            tables.week(stats, self._week),
            tables.together(stats),
            offload_times(self.scope),
            duties.late_reevaluations(self.scope, most_duties),
            duties.justification_table(self.scope, most_duties),
        ]

    @property
    def has_alerts(self) -> bool:
        return bool(self.stats.time.hospitals)

    def figures(self) -> list[Figure]:
        scope, totals, hospitals = self.scope, self.stats.totals(), len(self.stats.hospitals)
        log, follow_up = scope.url(), scope.url("duties")
        late = duties.late_decisions(scope).count() + duties.still_overdue(scope).count()
        return [
            Figure(
                "Time on alert",
                totals.hours,
                log,
                "h",
                f"{text_of(totals.change)} h from {scope.dates.before}",
            ),
            Figure(
                "Share of time", totals.share, log, "%", f"of {hospitals} hospital{'s' * (hospitals != 1)}"
            ),
            Figure("Episodes", totals.episodes, log, note=f"longest {text_of(totals.longest)} h"),
            Figure("Late re-evaluations", late, f"{follow_up}#late"),
            Figure(
                "Justifications owed",
                duties.justifications_owed(scope).count(),
                f"{follow_up}#justifications",
            ),
            Figure("Problem incidents", problem_incidents(scope).count(), scope.url("incidents")),
        ]

    def trend(self) -> Chart:
        description = f"Hours on alert by {self._unit.lower()} and kind, {self.scope}. Its table follows."
        return bars(description, self._unit, self._parts, self._series)

    def heat_map(self) -> Chart:
        description = f"Share of time on alert by hour and weekday, {self.scope}. Its table follows."
        days = [self._week[day * 24 : (day + 1) * 24] for day in range(7)]
        return heat_map(description, tables.WEEKDAYS, [f"{hour:02}" for hour in range(24)], days)

    def timeline(self) -> Chart:
        return timeline(self.stats)

    @cached_property
    def _series(self) -> list[Series]:
        return [
            Series(kind.key, kind.label, self.stats.trend(self._parts, kind.key)) for kind in self.stats.kinds
        ]

    @cached_property
    def _week(self) -> list[float | None]:
        return self.stats.week()


def problem_incidents(scope: Scope) -> QuerySet[ProblemIncident]:
    """Those whose alerts ran in the period."""
    return (
        ProblemIncident.objects.filter(alert__in=scope.alerts(), withdrawn=False)
        .select_related("alert__facility", "alert__jurisdiction")
        .prefetch_related("findings")
        .order_by("alert__started_at")
    )
