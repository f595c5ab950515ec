"""The one exception that a user can cause, and safe quoting of the user's own text."""

import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

Code = Literal[
    "unreadable",
    "syntax",
    "bad-value",
    "missing-rows",
    "conflict",
    "ambiguous",
    "limit",
    "usage",
    "unwritable",
    "internal",
    "missing",
    "unmatched",
]

# This stands in for a path where the function is given on the command line.
FORMULA_SOURCE = "--formula"

_QUOTED_LENGTH = 32


class SimongaError(Exception):
    """An error that the user can cause: bad input, a limit or an impossible request.

    `str()` gives the file, the line and the cause.
    """

    def __init__(
        self, code: Code, cause: str, line: int | None = None, source: str | None = None
    ) -> None:
        super().__init__(code, cause)
        self.code = code
        self.cause = cause
        self.line = line
        self.source = source

    @classmethod
    def from_os(cls, error: OSError, code: Code, source: str) -> "SimongaError":
        verb = "written" if code == "unwritable" else "read"
        reason = (error.strerror or str(error)).lower()
        return cls(code, f"cannot be {verb}: {reason}", None, source)

    def __str__(self) -> str:
        place = [display_name(self.source)] if self.source else []
        if self.line is not None:
            place.append(f"line {self.line}")
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


def out_of_memory(source: str | None) -> SimongaError:
    return SimongaError("limit", "the work does not fit in memory", source=source)


def missing_extra(what: str, package: str, extra: str, otherwise: str = "") -> SimongaError:
    cause = f'{what} needs {package}; in your clone of simonga, run: {_installer()} ".[{extra}]"'
    return SimongaError("unreadable", cause + otherwise)


def _installer() -> str:
    """Return the shell command that adds a package to the environment that simonga runs in."""
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return "pipx install --force"
    if Path(sys.prefix, "uv-receipt.toml").exists():
        return "uv tool install --force"
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f"{python} -m pip install" if find_spec("pip") else f"uv pip install --python {python}"


def printable(text: str) -> str:
    r"""Spell out control characters, so that a terminal shows them instead of obeying them.

    >>> print(printable("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def display_name(source: str) -> str:
    return {"-": "standard input", FORMULA_SOURCE: "the formula"}.get(source) or printable(source)


def quote(text: str) -> str:
    """Quote a piece of the user's text for a message, cut short and safe for a terminal."""
    ellipsis = "..." if len(text) > _QUOTED_LENGTH else ""
    return f"'{printable(text[:_QUOTED_LENGTH])}{ellipsis}'"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
