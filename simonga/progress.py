"""Lets long work report its progress to a listener, without knowing about terminals."""

from collections.abc import Callable
from contextvars import ContextVar

Listener = Callable[[str, float], None]

listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def advance(task: str, done: int, total: int) -> None:
    if (listen := listener.get()) is not None:
        listen(task, min(1.0, done / total))
