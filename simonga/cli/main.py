"""The `simonga` command, and the ways in which it can be cut short."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from simonga import __version__
from simonga.cli.messages import (
    EXIT_CLOSED_PIPE,
    EXIT_ERROR,
    EXIT_INTERRUPTED,
    complain,
    drop_if_stuck,
    flush_or_drop,
)

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_LARGE_BLOCK = 30 << 20
_DOUBLE_PRESS_SECONDS = 1
_COMMANDS = ["run", "verify", "cartan", "quantum", "decode", "convert", "generate"]
_FIRST_WORDS = [*_COMMANDS, "-h", "--help", "--version", "--"]


def is_closed_pipe(error: OSError) -> bool:
    is_windows_way = sys.platform == "win32" and error.errno == errno.EINVAL
    return isinstance(error, BrokenPipeError) or is_windows_way


class _Commands(click.Group):
    """The group of commands, which imports each only when it is needed, to start up quickly."""

    def list_commands(self, _: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name in _COMMANDS:
            self.add_command(getattr(import_module(f"simonga.cli.{name}"), name))
        return super().get_command(ctx, name)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args[:1] == ["help"] and not ctx.resilient_parsing:
            asked = [word for word in args[1:2] if word != "help"]
            args = [*asked, "--help"]
        # An option alone is left to click, which knows what it may be a slip for.
        is_lone_option = len(args) == 1 and args[0].startswith("-") and args[0] != "-"
        if args and args[0] not in _FIRST_WORDS and not (is_lone_option or ctx.resilient_parsing):
            # This is imported late, as only a mistyped command needs it.
            from simonga.cli.slips import cure_for

            raise click.UsageError(cure_for(args, _COMMANDS), ctx)
        with _exit_status_on_interruption():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _exit_status_on_interruption():
            return super().invoke(ctx)


@contextmanager
def _exit_status_on_interruption() -> Iterator[None]:
    """End with our own exit statuses if Ctrl-C or a failed write cuts the block short.

    Left to click, both would end with 1, which says that the promise is broken.
    """
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        complain("interrupted")
        sys.exit(EXIT_INTERRUPTED)
    except OSError as error:
        if is_closed_pipe(error):
            sys.exit(EXIT_CLOSED_PIPE)
        complain(f"error: {error.strerror or error}")
        sys.exit(EXIT_ERROR)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="%(prog)s %(version)s")
def simonga() -> None:
    """Run Simon's algorithm in geometric algebra on a table, a formula or a circuit.

    It finds out whether f is 1-to-1 or has a mask s, with f(x) = f(x XOR s).

    \b
    Examples:
      simonga run table.csv
      simonga verify tables
      simonga generate -n 4 | simonga run -
      simonga help run

    The exit status is 0 if solved, 1 if f is neither 1-to-1 nor masked, and 2 for unreadable
    input, a limit or wrong usage.
    """


def _interrupt(*_: object) -> None:
    """Handle Ctrl-C by raising `KeyboardInterrupt`, and ignore a quick second press.

    The second press would break into the cleaning up. A later press counts again, as Python drops
    an interrupt that lands in one of its callbacks.
    """
    deaf_until = time.monotonic() + _DOUBLE_PRESS_SECONDS

    def interrupt_again(*_: object) -> None:
        if time.monotonic() > deaf_until:
            _interrupt()

    signal.signal(signal.SIGINT, interrupt_again)
    drop_if_stuck(sys.stdout)
    drop_if_stuck(sys.stderr)
    raise KeyboardInterrupt


def _die_of_ctrl_c() -> None:
    """End this process by the signal of Ctrl-C.

    A shell stops its loop only if the program died of the signal, and not if it exited.
    """
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.raise_signal(signal.SIGINT)


def main() -> None:
    # These steps are registered first, so they run after all other cleaning up.
    last_steps = ExitStack()
    atexit.register(last_steps.close)
    # Starting BLAS's threads takes longer than solving a small table, and they are hardly used.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pictures go to files. Jupyter names a backend that only its own environment has.
    os.environ["MPLBACKEND"] = "agg"
    # Imports make many objects and no garbage, and at the end none is worth collecting.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # Once a block this large was freed, glibc keeps smaller ones instead of mapping each anew.
    bytes(_LARGE_BLOCK)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
    if isinstance(raw := getattr(sys.stdout, "buffer", None), io.FileIO):
        # Unbuffered, Python takes a write that a full disk has cut short for a whole one.
        sys.stdout = io.TextIOWrapper(
            io.BufferedWriter(raw), sys.stdout.encoding, line_buffering=True
        )
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A file's name may hold characters that the locale lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    # An orderly exit removes half-written files and stops the workers.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    if signal.getsignal(signal.SIGINT) == signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    try:
        # On Windows, click would rewrite every argument that has a ~, a variable or a wildcard.
        simonga(prog_name="simonga", windows_expand_args=False)
    except SystemExit as end:
        if end.code == EXIT_INTERRUPTED and os.name == "posix" and sys.stderr.isatty():
            last_steps.callback(_die_of_ctrl_c)
        raise
    except OSError:
        # click could not print a usage error or a completion.
        sys.exit(EXIT_ERROR)
    finally:
        flush_or_drop(sys.stdout)
        flush_or_drop(sys.stderr)
