"""The one way that times are shown and typed: 24-hour, in the center's zone."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("America/New_York")
PLAUSIBLE_YEARS = range(1970, 2201)

_CLOCK = re.compile(r"(\d{1,2}):?(\d{2})(?: ?(?:([ap])\.?m\.?|hrs))?", re.ASCII)
_MINUTES = re.compile(
    r"(?:in |\+)?(\d{1,2})|(?:in |\+)(\d{3})|(?:in |\+)?(\d{1,3}) ?m(?:ins?|inutes?)?", re.ASCII
)
_DATED = re.compile(r"(\d{4})-(\d{2})-(\d{2})[ t](\d{1,2}):?(\d{2})", re.ASCII)


class UnreadableTime(ValueError):
    """Typed text is not a time; the message says why."""


def local(moment: datetime) -> datetime:
    return moment.astimezone(ZONE)


def hhmm(moment: datetime) -> str:
    return f"{local(moment):%H:%M}"


def hhmmss(moment: datetime) -> str:
    return f"{local(moment):%H:%M:%S}"


def dated(moment: datetime) -> str:
    return f"{local(moment):%Y-%m-%d %H:%M}"


def duration(span: timedelta) -> str:
    """A length of time, spelled so that it can't be taken for a clock time."""
    seconds = int(abs(span.total_seconds()))
    if seconds < 60:
        return f"{seconds} s"
    hours, minutes = divmod(seconds // 60, 60)
    if not hours:
        return f"{minutes} min"
    if hours >= 48:
        return f"{hours // 24} d {hours % 24} h"
    return f"{hours} h {minutes} min" if minutes else f"{hours} h"


def read_time(text: str, near: datetime) -> datetime:
    """Read `1447`, `14:47` or `2026-03-08 14:47`.

    A bare clock time means its occurrence closest to `near`, which settles midnight and the repeated hour.
    """
    text = " ".join(text.lower().split())
    if match := _DATED.fullmatch(text):
        year, month, day, hour, minute = map(int, match.groups())
        try:
            walls = [datetime(year, month, day, hour, minute, tzinfo=ZONE)]
        except ValueError as error:
            raise UnreadableTime(f"“{text}” is not on the calendar: {error}.") from None
        if year not in PLAUSIBLE_YEARS:
            raise UnreadableTime(f"Check the year in “{text}”.")
    elif match := _CLOCK.fullmatch(text):
        hour, minute, half = int(match[1]), int(match[2]), match[3]
        if hour > (12 if half else 23) or minute > 59:
            raise UnreadableTime(f"“{text}” is not a time of day: it runs from 00:00 to 23:59.")
        if half:
            hour = hour % 12 + (12 if half == "p" else 0)
        today = local(near).replace(hour=hour, minute=minute, second=0, microsecond=0)
        walls = [today + timedelta(days=days) for days in (-1, 0, 1)]
    else:
        raise UnreadableTime("Type a 24-hour time, such as 1447 or 14:47.")

    readings = [(wall, wall.replace(fold=fold).astimezone(UTC)) for wall in walls for fold in (0, 1)]
    wall, moment = min(readings, key=lambda reading: abs(reading[1] - near))
    if local(moment).hour != wall.hour:
        raise UnreadableTime(f"There is no {wall:%H:%M} on that day: the clocks go forward.")
    return moment


def read_eta(text: str, now: datetime) -> datetime:
    """Read minutes from now (`12`, `+120`, `12 min`) or a clock time (`1447`)."""
    if match := _MINUTES.fullmatch(" ".join(text.lower().split())):
        minutes = next(group for group in match.groups() if group)
        return now.astimezone(UTC) + timedelta(minutes=int(minutes))
    if re.fullmatch(r"[0-9]{3}", text := text.strip()):
        raise UnreadableTime(f"“{text}” could be minutes or a time. Type {text} min, or 0{text}.")
    if not re.search(r"\d:?\d\d", text):
        raise UnreadableTime("Type minutes from now, such as 12, or a time, such as 1447.")
    return read_time(text, now)
