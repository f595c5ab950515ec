"""A progress bar on standard error, when that is a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import TYPE_CHECKING

from simonga import progress
from simonga.cli.messages import prints_to_a_screen
from simonga.report.terminal.screen import terminal_console

if TYPE_CHECKING:
    from rich.progress import Progress

_REDRAW_SECONDS = 0.1


@contextmanager
def progress_bar(*, delay: float = 0.3, while_printing: bool = False) -> Iterator[None]:
    """Show the progress of the block's work on a terminal, once it has taken `delay` seconds.

    `while_printing` says that the block prints results, so the bar is left out if those go to the
    screen.
    """
    if not sys.stderr.isatty() or (while_printing and prints_to_a_screen()):
        yield
        return
    with ExitStack() as cleanup:
        bar = cache(lambda: cleanup.enter_context(_new_bar()))
        start = due = time.monotonic() + delay
        shown = ""

        def draw(task: str, fraction: float) -> None:
            nonlocal due, shown
            if time.monotonic() >= (due if task == shown else start):
                if task != shown:
                    # The time left comes from this task's speed alone.
                    bar().reset(bar().task_ids[0], description=task, completed=0)
                bar().update(bar().task_ids[0], completed=fraction, refresh=True)
                due, shown = time.monotonic() + _REDRAW_SECONDS, task

        cleanup.callback(progress.listener.reset, progress.listener.set(draw))
        yield


def _new_bar() -> "Progress":
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeRemainingColumn,
    )

    bar = Progress(
        TextColumn("{task.description}"),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
        TextColumn("left"),
        console=terminal_console(sys.stderr),
        # There must be no drawing thread, as `verify` forks workers while the bar is up.
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=1)
    return bar
