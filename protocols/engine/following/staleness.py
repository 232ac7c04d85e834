"""Which of the facts that a party holds are no longer true."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from protocols.engine.following.ledger import Holding
from protocols.engine.language.rules import Settings
from protocols.engine.steps import Change
from protocols.engine.tracking import BY_GROUND, LABELS, ROUGH, TIMES
from syscom.clock import hhmm


def stale_facts(settings: Settings, holding: Holding, current: Mapping[str, Any]) -> list[Change]:
    return [
        Change(name, label, spoken(name, holding.told[name]), spoken(name, current[name]))
        for name, label in LABELS.items()
        if name in holding.told
        and name in current
        and _differs(settings, name, holding.told[name], current)
        and (name not in holding.waived or _differs(settings, name, holding.waived[name], current))
    ]


def _differs(settings: Settings, name: str, told: Any, current: Mapping[str, Any]) -> bool:
    now = current[name]
    rough = name == "eta" and ROUGH in current
    if name in TIMES and told:
        moved = abs(datetime.fromisoformat(now) - datetime.fromisoformat(told))
        return moved >= timedelta(
            minutes=settings.estimate_change_minutes if rough else settings.eta_change_minutes
        )
    if name == "weather_refusals" and told:  # A refusal that has grown old is no news.
        return not set(now.split(", ")) <= set(told.split(", "))
    if told is None:  # "A helicopter" and "a patient" stay true when the details come.
        return (
            not rough
            and now is not None
            and (name, now) != ("patients", 1)
            and (name != "aircraft" or now == BY_GROUND)
        )
    return bool(told != now)


def spoken(name: str, value: Any) -> str:
    if value is None:
        return "none" if name in ("other_aircraft", "weather_refusals", "earlier_arrival") else "not known"
    return hhmm(datetime.fromisoformat(value)) if name in TIMES else str(value)
