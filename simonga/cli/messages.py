"""The standard streams and the exit statuses."""

import os
import select
import shutil
import stat
import sys
import textwrap
from contextlib import suppress
from typing import TextIO

EXIT_FAILED, EXIT_ERROR = 1, 2
# A shell reports these statuses for a program that dies of SIGINT or SIGPIPE.
EXIT_INTERRUPTED, EXIT_CLOSED_PIPE = 130, 141


def complain(message: str) -> None:
    """Print a message on standard error, after the program's name.

    On a terminal the message breaks between words. In a log it stays one line.
    """
    text = f"simonga: {message}"
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns
        text = textwrap.fill(text, width, subsequent_indent="  ", break_on_hyphens=False)
    # A message that is lost must not cost the report, or the exit status, as well.
    with suppress(OSError):
        print(text, file=sys.stderr)
    flush_or_drop(sys.stderr)


def prints_to_a_screen() -> bool:
    """Tell whether standard output is a real terminal.

    Windows calls NUL a terminal too, but only a real one has a size.
    """
    try:
        os.get_terminal_size(sys.stdout.fileno())
    except (OSError, ValueError):
        return False
    return True


def prints_to_a_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except OSError:
        return False


def flush_or_drop(stream: TextIO) -> None:
    """Flush a stream, or send it to the null device if it is broken.

    Python would try a broken stream once more on the way out, and then exit with 120.
    """
    try:
        stream.flush()
    except OSError:
        _drop(stream)


def drop_if_stuck(stream: TextIO) -> None:
    """Send a stream to the null device if it is a pipe that is full.

    On the way out, a write to a full pipe would wait for a reader that may never come.
    """
    # Windows cannot tell whether a pipe is full.
    with suppress(OSError):
        _, writable, _ = select.select([], [stream], [], 0)
        if not writable and not stream.isatty():
            _drop(stream)


def _drop(stream: TextIO) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
