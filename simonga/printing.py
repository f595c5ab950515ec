"""What the results of the library share when they are printed or warn."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any


def with_warnings(lines: Iterable[str], notes: Iterable[str]) -> str:
    return "\n".join([*lines, *(f"Warning: {note}" for note in notes)])


def show_in_notebook(result: object, printer: Any, _: bool) -> None:
    """Make IPython show a result as `print` does, when this is the class's `_repr_pretty_`."""
    printer.text(str(result))


def warn(message: str) -> None:
    """Raise a Python warning at the line of the user's code that called simonga.

    Python shows a warning only once for each line, so a line of ours would hide the later ones.
    """
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("simonga."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
