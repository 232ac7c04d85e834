"""A command with the records that it names, and what comes of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone

from protocols.missions.actions.undoing import undoably
from protocols.missions.models import Flight, Mission
from syscom.accounts.models import User
from syscom.clock import dated, hhmm, local
from syscom.errors import Conflict, Invalid
from syscom.fleet.models import Aircraft

from .grammar import Command


class Intent(NamedTuple):
    """`words` say what will be done, and afterwards what was. `act` returns the address that undoes it."""

    words: str
    act: Callable[[], str]
    go: str = ""


@dataclass(frozen=True)
class Order:
    actor: User
    command: Command
    in_hand: str

    @cached_property
    def aircraft(self) -> Aircraft:
        if not self.command.aircraft:
            raise Invalid("Name the aircraft, such as t3.")
        return Aircraft.objects.get(pk=self.command.aircraft)

    @cached_property
    def commitment(self) -> Flight | None:
        return self.aircraft.flights.filter(committed=True).first()

    @cached_property
    def named_mission(self) -> Mission:
        """The one whose number was typed, or else the one in hand. `1842` is the latest with that serial."""
        typed = self.command.mission or self.in_hand
        if not typed:
            raise Invalid("No mission is in hand. Name an aircraft, or a mission's number.")
        year, _, serial = typed.rpartition("-")
        numbers = [f"{each:0>2}-{serial:0>5}" for each in ([year] if year else range(100))]
        found = Mission.objects.filter(number__in=numbers).order_by("number").last()
        if found is None:
            raise Invalid(f"There is no mission {typed}.")
        return found

    @cached_property
    def mission(self) -> Mission:
        return self.flight.mission if self.command.aircraft else self.named_mission

    @cached_property
    def flight(self) -> Flight:
        if self.command.aircraft:
            if self.commitment is None:
                raise Conflict(f"{self.aircraft} is on no mission.")
            return self.commitment
        first, *others = self.named_mission.flights.filter(dropped="") or [None]
        if first is None:
            raise Conflict(f"Mission {self.named_mission} has no aircraft.")
        if others:
            raise Invalid(f"Mission {self.named_mission} has several flights. Name the aircraft.")
        return first

    @property
    def when(self) -> str:
        """The typed time, to end a sentence with. Another day's is dated, so that midnight is plain."""
        at = self.command.at
        if at is None:
            return ""
        return f" at {hhmm(at) if local(at).date() == local(timezone.now()).date() else dated(at)}"

    def undoable(self, words: str, act: Callable[[], object], mission: Mission | None = None) -> Intent:
        words = f"{words} · {mission}" if mission else words
        return Intent(words, lambda: undoably(self.actor, act, mission))
