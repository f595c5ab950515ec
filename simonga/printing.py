"""What the results of the library share when they are printed or warn."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any


def with_warnings(lines: Iterable[str], notes: Iterable[str]) -> str:
    return "\n".join([*lines, *(f"Warning: {note}" for note in notes)])


def show_in_notebook(result: object, printer: Any, _: bool) -> None:
    """As `_repr_pretty_`, this has IPython show what `print` does."""
    printer.text(str(result))


def warn(message: str) -> None:
    """Raise a Python warning at the caller's own line, as Python shows one only once per line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("simonga."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
