"""Lets a long calculation say how far it has got, to whoever listens."""

from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def report(stage: str, done: float = 0.0) -> None:
    """`done` is the finished share of the stage, from 0 to 1."""
    if listen := listener.get():
        listen(stage, done)
