"""Screens without browsers: each holds its stream, and refetches its panels as a page does."""

import asyncio
import json
import random
import re
from contextlib import nullcontext
from html import unescape

import httpx

PANEL = re.compile(r'<div[^>]*?( data-summary)? data-panel="([^"]+)" data-topics="([^"]*)"')
SUMMARY_SECONDS = 0.4
CLOCK_SECONDS = 10


class Panel:
    def __init__(self, client, summaries, is_summary, url, topics):
        self.client, self.is_summary, self.url = client, is_summary, unescape(url)
        self.turn = summaries if is_summary else nullcontext()
        self.topics, self.outdated = set(topics.split()), asyncio.Event()

    async def follow(self):
        headers = {"X-Unhurried": "1"} if self.is_summary else {}
        while await self.outdated.wait():
            if self.is_summary:
                await asyncio.sleep(SUMMARY_SECONDS * (0.3 + random.random()))
            try:
                async with self.turn:
                    self.outdated.clear()
                    (await self.client.get(self.url, headers=headers)).raise_for_status()
            except (httpx.ReadError, httpx.RemoteProtocolError):
                self.outdated.set()  # The server closed an idle connection just then. A browser retries too.


async def screen(url, cookies, path, connected):
    async with httpx.AsyncClient(
        base_url=url, cookies=cookies, timeout=120, trust_env=False, verify=False
    ) as client:
        page = (await client.get(path)).raise_for_status().text
        summaries = asyncio.Lock()
        panels = [Panel(client, summaries, *found) for found in PANEL.findall(page)]

        def announce(topics):
            for panel in panels:
                if panel.topics & set(topics):
                    panel.outdated.set()

        async def keep_time():
            await asyncio.sleep(random.random() * CLOCK_SECONDS)
            while not await asyncio.sleep(CLOCK_SECONDS):
                announce(["clock"])

        async with asyncio.TaskGroup() as group:
            for job in (keep_time, *(panel.follow for panel in panels)):
                group.create_task(job())
            async with client.stream("GET", "/events/" if cookies else "/events/public/") as stream:
                stream.raise_for_status()
                connected.set()
                async for line in stream.aiter_lines():
                    if line:
                        announce(json.loads(line.removeprefix("data: "))["topics"])
            raise RuntimeError("A stream ended")


def run(url, screens, ready):
    """`screens` is a list of (cookies, path). It runs until its process is ended."""

    async def crowd():
        async with asyncio.TaskGroup() as group:
            for cookies, path in screens:
                connected = asyncio.Event()
                group.create_task(screen(url, cookies, path, connected))
                await connected.wait()
            ready.set()

    asyncio.run(crowd())
