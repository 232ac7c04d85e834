"""Checks an Apprise address, or sends to it. Run as a program, with a JSON request on its standard input.

Apprise loads all of its services at once. In a process of its own it holds no memory between notices, and a
service that hangs can be killed.
"""

import json
import sys

from apprise import Apprise, NotifyFormat


def main() -> None:
    request, services = json.load(sys.stdin), Apprise()
    if not services.add(request["url"]):
        sys.exit("Apprise does not understand the address.")
    if "body" in request and not services.notify(
        request["body"], request["title"], body_format=NotifyFormat.TEXT
    ):
        sys.exit("The service did not take it.")


if __name__ == "__main__":
    main()
