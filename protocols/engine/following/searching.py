"""The overdue-aircraft calls for an aircraft that has no mission, and so no scene and no destination."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from protocols.engine.language.library import Library
from protocols.engine.planning.parties import CREW, Addressee


@dataclass(frozen=True, slots=True)
class SearchCall:
    id: str
    to: Addressee
    text: str
    summary: str
    source: str
    stand_down: str  # What to say once it is found, or nothing if they need not hear.


def search_calls(library: Library, callsign: str, last_contact: str) -> list[SearchCall]:
    parties = {each.key: Addressee(each.key, each.name, each.channel) for each in library.parties}
    parties["crew"] = Addressee(CREW + callsign, callsign, "Radio")
    known: dict[str, Any] = defaultdict(lambda: None, transport="helicopter")
    words = {"aircraft": callsign, "last_contact": last_contact}
    # Every protocol holds the same general calls.
    general = (call for call in library.protocols[0].calls if call.general and call.spec.each == "overdue")
    return [
        SearchCall(
            call.id,
            parties[call.spec.to],
            " ".join(each.say.fill(words) for each in call.spec.say if each.when.holds(known)),
            call.spec.summary,
            call.source,
            (call.spec.stand_down_say or f"{callsign} has been heard from.") if call.spec.stand_down else "",
        )
        for call in general
        if call.spec.to in parties and call.when.holds(known)
    ]
