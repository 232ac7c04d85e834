"""Stand-ins for outside services, on loopback."""

import json
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from email import message_from_bytes, policy
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from aiosmtpd.controller import Controller

from tests.harness.system import free_port


@dataclass
class Request:
    path: str
    headers: Message
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.requests.append(Request(self.path, self.headers, body))
        with suppress(OSError):  # The client may have hung up.
            self.server.behavior(self)

    do_POST = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


class WebServer(ThreadingHTTPServer):
    """Keeps each request, and answers as it was last told to."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        self.requests = []
        self.answer()

    def answer(self, body=b"", status=200, headers=None):
        """`body` is bytes, or what to send as JSON, or a function that gives that."""

        def behavior(handler):
            content = body() if callable(body) else body
            handler.send_response(status)
            for name, value in (headers or {}).items():
                handler.send_header(name, value)
            handler.end_headers()
            handler.wfile.write(content if isinstance(content, bytes) else json.dumps(content).encode())

        self.behavior = behavior

    def trickle(self, start=b"HTTP/1.0 200 OK\r\n\r\n"):
        """A byte at a time, so that no read ever times out."""

        def behavior(handler):
            handler.wfile.write(start)
            for _ in range(1200):
                handler.wfile.write(b" ")
                time.sleep(0.05)

        self.behavior = behavior


@contextmanager
def web_server():
    with WebServer() as server:
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


class Mailbox:
    """Takes mail, or answers every recipient with `refusal`."""

    def __init__(self):
        self.port, self.messages, self.refusal, self.attempts = free_port(), [], None, 0

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        self.attempts += 1
        envelope.rcpt_tos.append(address)
        return self.refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def subjects(self, to=None):
        return [
            each["Subject"].removeprefix("SYSCOM: ") for each in self.messages if to in {None, each["To"]}
        ]


@contextmanager
def mail_server():
    mailbox = Mailbox()
    controller = Controller(mailbox, hostname="127.0.0.1", port=mailbox.port, server_hostname="localhost")
    controller.start()
    yield mailbox
    controller.stop()
