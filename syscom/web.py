"""The web process: event streams on the event loop, and Django on a fixed pool of threads.

Every view is synchronous, so WSGI spares each request its hops between threads, and the size of the pool
bounds the database connections.
"""

import asyncio
from typing import Any

from a2wsgi import WSGIMiddleware
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.urls import reverse

from syscom.live.hub import hub
from syscom.live.stream import PRIVATE_PATH, PUBLIC_PATH, EventStream, Message, Receive, Send, refuse
from syscom.timers.standby import Standby

LARGEST_BODY = 64 * 2**20


class WebApplication:
    def __init__(self) -> None:
        handler: Any = WSGIHandler()
        self.django: Any = WSGIMiddleware(handler, workers=settings.WEB_THREADS)
        self.standby = Standby()
        self.stream = EventStream(self.standby.status)
        reverse("home")  # Imports every view now, rather than during the first request.

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._live(receive, send)
        elif scope["path"] in {PRIVATE_PATH, PUBLIC_PATH}:
            await self.stream(scope, receive, send)
        elif b"transfer-encoding" in dict(scope["headers"]):
            await self._serve_chunked(scope, receive, send)
        else:
            await self.django(scope, receive, send)

    async def _live(self, receive: Receive, send: Send) -> None:
        await receive()
        listening = asyncio.create_task(hub.run())
        self.standby.start()
        await send({"type": "lifespan.startup.complete"})
        await receive()
        self.standby.stop()
        listening.cancel()
        await send({"type": "lifespan.shutdown.complete"})

    async def _serve_chunked(self, scope: Message, receive: Receive, send: Send) -> None:
        """Under WSGI, Django takes a body of unstated length for an empty one. So measure it first."""
        body = bytearray()
        while True:
            message = await receive()
            if message["type"] == "http.disconnect":
                return
            body += message.get("body", b"")
            if len(body) > LARGEST_BODY:
                await refuse(send, 413, f"The body is over {LARGEST_BODY // 2**20} MB.")
                return
            if not message.get("more_body"):
                break

        async def replay() -> Message:
            return {"type": "http.request", "body": bytes(body)}

        headers = {**dict(scope["headers"]), b"content-length": b"%d" % len(body)}
        await self.django({**scope, "headers": list(headers.items())}, replay, send)
