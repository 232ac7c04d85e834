"""The web process: `python -m syscom.runtime.server HOST PORT`."""

import gc
import resource
import socket
import sys

import uvicorn

from syscom.asgi import application
from syscom.live.hub import EVERYTHING, hub


class Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # uvicorn waits for every response to finish, and an event stream ends only when it loses the hub.
        hub.connected = False
        hub.publish([EVERYTHING])
        await super().shutdown(sockets)


def main(host: str, port: str) -> None:
    # Each live page holds a socket, and the usual allowance of 1,024 is less than the public alone may take.
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    # A thread gives up the interpreter at each query. By default it then waits 5 ms to get it back.
    sys.setswitchinterval(0.0005)
    gc.freeze()  # What was imported lives forever, and searching it for garbage would pause a request.
    config = uvicorn.Config(
        application,
        host=host,
        port=int(port),
        lifespan="on",
        ws="none",
        timeout_graceful_shutdown=3,
        access_log=False,  # A URL can hold the place of an accident.
        server_header=False,
        log_config=None,
    )
    Server(config).run()


if __name__ == "__main__":
    main(*sys.argv[1:])
