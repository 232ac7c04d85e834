"""One LISTEN connection a process, fanned out to every open stream."""

import asyncio
import json
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import psycopg
from django.db import connection

from syscom.accounts.sessions import LOGINS
from syscom.journal.changes import CHANNEL

logger = logging.getLogger(__name__)

EVERYTHING = "*"
PUBLIC_TOPICS = frozenset({"board", EVERYTHING})
PROBE_SECONDS = 2


@dataclass(eq=False)
class Listener:
    """One open stream. Topics gather in a set, so a slow reader costs no more than a fast one."""

    desks: frozenset[str] | None  # None for the public
    topics: set[str] = field(default_factory=set)
    wake: asyncio.Event = field(default_factory=asyncio.Event)
    doubted: asyncio.Event = field(default_factory=asyncio.Event)  # Its login may have ended.

    def offer(self, addressed: Iterable[str]) -> None:
        for topic, _, desk in (each.partition("@") for each in addressed):
            if not self._hears(topic, desk):
                continue
            if topic == LOGINS:
                self.doubted.set()
            else:
                self.topics.add(topic)
                self.wake.set()

    def take(self) -> list[str]:
        topics, self.topics = sorted(self.topics), set()
        self.wake.clear()
        return topics

    def _hears(self, topic: str, desk: str) -> bool:
        if self.desks is None:
            return topic in PUBLIC_TOPICS and not desk
        return not desk or desk in self.desks


class Hub:
    def __init__(self) -> None:
        self.listeners: set[Listener] = set()
        self.connected = False

    @contextmanager
    def listening(self, desks: frozenset[str] | None) -> Iterator[Listener]:
        listener = Listener(desks)
        self.listeners.add(listener)
        try:
            yield listener
        finally:
            self.listeners.remove(listener)

    def publish(self, topics: list[str]) -> None:
        for listener in self.listeners:
            listener.offer(topics)

    async def run(self) -> None:
        while True:
            try:
                await self._relay()
            except (psycopg.Error, OSError) as error:
                if self.connected:
                    logger.warning("Lost the database's notifications: %s", error)
            self.connected = False
            await asyncio.sleep(0.5)

    async def _relay(self) -> None:
        parameters = connection.get_connection_params()
        for django_only in ("cursor_factory", "context"):
            parameters.pop(django_only, None)
        async with await psycopg.AsyncConnection.connect(**parameters, autocommit=True) as database:
            await database.execute(f"LISTEN {CHANNEL}")
            self.connected = True
            # NOTIFY is never replayed, so anything may have changed while nobody was listening.
            self.publish([EVERYTHING])
            while True:
                async for notice in database.notifies(timeout=PROBE_SECONDS):
                    self.publish(json.loads(notice.payload))
                # A connection that died quietly looks just like a quiet shift.
                await asyncio.wait_for(database.execute("SELECT 1"), PROBE_SECONDS)


hub = Hub()
