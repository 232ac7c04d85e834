"""Whether the system can do its job, answered quickly even when the database is frozen."""

from concurrent.futures import Future
from dataclasses import dataclass
from threading import Lock, Thread

from django.db import Error, connection

from syscom.timers.queries import sweep_status

PATIENCE_SECONDS = 2
TIMER_PROBLEMS = {
    "degraded": "Celery is not running the timers, so the web server is. Check the worker, beat and Redis.",
    "stopped": "The timers have stopped. Check the worker, beat and Redis.",
}


@dataclass(frozen=True)
class Health:
    database: str
    timers: str

    @property
    def problem(self) -> str | None:
        if self.database != "ok":
            return "The database is not answering."
        return None if self.timers == "ok" else TIMER_PROBLEMS[self.timers]


NO_DATABASE = Health(database="down", timers="unknown")


class _Probe:
    """Asks on a thread of its own, since a frozen server holds a query past any timeout that it enforces.

    Callers share the question that is in flight, so an outage ties up one thread however often they ask.
    """

    def __init__(self) -> None:
        self._lock = Lock()
        self._answer: Future[Health] | None = None

    def ask(self) -> Future[Health]:
        with self._lock:
            if self._answer is None or self._answer.done():
                self._answer = Future()
                Thread(target=self._find_out, args=[self._answer], daemon=True).start()
            return self._answer

    @staticmethod
    def _find_out(answer: Future[Health]) -> None:
        try:
            answer.set_result(Health(database="ok", timers=sweep_status()))
        except Error:
            answer.set_result(NO_DATABASE)
        except Exception as error:
            answer.set_exception(error)
        finally:
            connection.close()


_probe = _Probe()


def check_health() -> Health:
    try:
        return _probe.ask().result(PATIENCE_SECONDS)
    except TimeoutError:
        return NO_DATABASE
