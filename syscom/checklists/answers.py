"""Checks an answer against its step's question.

A question is `{"prompt", "kind", "choices", "name_prompt"}`. Its kind is choice, text, number or time, and
each choice is `{"value", "label"}`.
"""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from syscom.clock import PLAUSIBLE_YEARS, UnreadableTime, read_eta
from syscom.errors import Invalid

SYNONYMS = {"true": "yes", "false": "no", "1": "one", "2": "two", "one": "1", "two": "2"}


def read_answer(question: Mapping[str, Any], text: str, now: datetime) -> str:
    """The answer as it is stored: a choice's value, digits, an ISO time or the text itself."""
    match question["kind"]:
        case "choice":
            return _choice(question["choices"], text)
        case "number" if not (text.isascii() and text.isdigit() and len(text) < 7):
            raise Invalid(f"“{text}” is not a whole number.", field="answer")
        case "time":
            return _time(text, now).isoformat()
    return text


def _choice(choices: list[dict[str, str]], text: str) -> str:
    for wanted in (text.casefold(), SYNONYMS.get(text.casefold())):
        for choice in choices:
            if wanted in {choice["value"].casefold(), choice["label"].casefold()}:
                return choice["value"]
    values = ", ".join(choice["value"] for choice in choices)
    raise Invalid(f"“{text}” is not an answer to this question. Choose from: {values}.", field="answer")


def _time(text: str, now: datetime) -> datetime:
    try:
        if (moment := datetime.fromisoformat(text)).tzinfo:
            if moment.year not in PLAUSIBLE_YEARS:
                raise Invalid(f"Check the year in “{text}”.", field="answer")
            return moment
    except ValueError:
        pass
    try:
        return read_eta(text, now)
    except UnreadableTime as error:
        raise Invalid(str(error), field="answer") from None
