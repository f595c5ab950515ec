"""What the results of the library share when they are printed."""

from collections.abc import Iterable
from typing import Any


def with_warnings(lines: Iterable[str], notes: Iterable[str]) -> str:
    return "\n".join([*lines, *(f"Warning: {note}" for note in notes)])


def show_in_notebook(result: object, printer: Any, _: bool) -> None:
    """As `_repr_pretty_`, this has IPython show what `print` does."""
    printer.text(str(result))
