"""The real system, started as a user would start it, for tests and benchmarks to drive from outside."""

from .freezing import frozen
from .system import System, free_port
from .waiting import wait_until

__all__ = ["System", "free_port", "frozen", "wait_until"]
