"""Server-sent events, as a bare ASGI handler: a Django view would hold a thread for each open page."""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import parse_cookie

from .hub import Listener, hub
from .presence import desks_of_session

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

PRIVATE_PATH = "/events/"
PUBLIC_PATH = "/events/public/"
HEARTBEAT_SECONDS = 2
RECHECK_SECONDS = 15
HEADERS = [
    (b"content-type", b"text/event-stream"),
    (b"cache-control", b"no-store"),
    (b"x-accel-buffering", b"no"),
]


class EventStream:
    """Sends the topics that changed, never the data: pages refetch through their own authorized routes."""

    def __init__(self, status: Callable[[], str]) -> None:
        self.status = status

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        session_key = desks = None
        if scope["path"] != PUBLIC_PATH:
            cookies = parse_cookie(dict(scope["headers"]).get(b"cookie", b"").decode("latin-1"))
            session_key = cookies.get(settings.SESSION_COOKIE_NAME, "")
            try:
                desks = await asyncio.to_thread(desks_of_session, session_key)
            except DatabaseError:
                await refuse(send, 503, "The database is not answering.")
                return
            if desks is None:
                await refuse(send, 401, "You are signed out.")
                return

        await send({"type": "http.response.start", "status": 200, "headers": HEADERS})
        with hub.listening(desks) as listener:
            endings = [self._relay(listener, send), _until_closed(receive)]
            if session_key:
                endings.append(_until_signed_out(session_key, desks))
            tasks = [asyncio.create_task(ending) for ending in endings]
            try:
                await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            finally:
                for task in tasks:
                    task.cancel()
        await send({"type": "http.response.body", "body": b""})

    async def _relay(self, listener: Listener, send: Send) -> None:
        # Without the database's notifications a heartbeat would be a lie. Silence sends pages to polling.
        while hub.connected:
            event = {"topics": listener.take(), "status": self.status(), "now": time.time()}
            body = f"data: {json.dumps(event)}\n\n".encode()
            await send({"type": "http.response.body", "body": body, "more_body": True})
            with suppress(TimeoutError):
                async with asyncio.timeout(HEARTBEAT_SECONDS):
                    await listener.wake.wait()


async def _until_closed(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


async def _until_signed_out(session_key: str, desks: frozenset[str] | None) -> None:
    with suppress(DatabaseError):
        while True:
            await asyncio.sleep(RECHECK_SECONDS)
            if await asyncio.to_thread(desks_of_session, session_key) != desks:
                return


async def refuse(send: Send, status: int, detail: str) -> None:
    await send(
        {"type": "http.response.start", "status": status, "headers": [(b"content-type", b"application/json")]}
    )
    await send({"type": "http.response.body", "body": json.dumps({"detail": detail}).encode()})
