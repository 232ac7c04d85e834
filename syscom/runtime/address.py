"""Where the web server listens."""

import errno
import socket
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException

from syscom.runtime.errors import CannotRun

LOOPBACK = "127.0.0.1"
LOOPBACK_FOR_WILDCARD = {"0.0.0.0": LOOPBACK, "::": "::1"}


@dataclass(frozen=True)
class Address:
    host: str
    port: int

    @property
    def is_loopback(self) -> bool:
        return self.host in (LOOPBACK, "::1", "localhost")

    @property
    def local_host(self) -> str:
        """How this machine reaches the server."""
        return LOOPBACK_FOR_WILDCARD.get(self.host, self.host)

    @property
    def name(self) -> str:
        """The host as a URL or a Host header spells it."""
        return f"[{self.local_host}]" if ":" in self.local_host else self.local_host

    @property
    def url(self) -> str:
        return f"http://{self.name}:{self.port}"

    def require_free(self) -> None:
        with socket.socket(socket.AF_INET6 if ":" in self.host else socket.AF_INET) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((self.host, self.port))
            except OSError as error:
                if error.errno == errno.EADDRINUSE:
                    raise CannotRun(f"Port {self.port} is in use. Choose another with --port.") from None
                raise CannotRun(
                    f"Cannot listen on {self.host}, port {self.port}: {error.strerror}."
                ) from None

    def health(self) -> int | None:
        """The status of /healthz, or None when nothing answers."""
        with closing(HTTPConnection(self.local_host, self.port, timeout=5)) as connection:
            try:
                connection.request("GET", "/healthz")
                return connection.getresponse().status
            except (OSError, HTTPException):
                return None
