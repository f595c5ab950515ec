"""The cure for a command line that names no command, or has an option before it."""

import os
import shlex
import subprocess
from collections.abc import Sequence
from difflib import get_close_matches

from simonga.errors import printable


def cure_for(words: Sequence[str], commands: Sequence[str]) -> str:
    """Write the error for a command line that does not begin with a command, with its cure.

    >>> print(cure_for(["--json", "run", "t.csv"], ["run"]))
    Options go after the command: simonga run --json t.csv
    >>> print(cure_for(["t.csv"], ["run"]))
    Put a command first: simonga run t.csv
    """
    first = words[0]
    is_an_option = first.startswith("-") and first != "-"
    command = next((word for word in words if word in commands), None)
    if is_an_option and command:
        rest = list(words)
        rest.remove(command)
        return f"Options go after the command: {_typed([command, *rest])}"
    path = next((word for word in words if not word.startswith("-")), "") if is_an_option else first
    if os.path.isdir(path):  # noqa: PTH112
        return f"Put a command first: {_typed(['verify', *words])}"
    if is_an_option or path == "-" or "." in path or os.path.exists(path):  # noqa: PTH110
        return f"Put a command first: {_typed(['run', *words])}"
    guess = "".join(f" Did you mean '{name}'?" for name in get_close_matches(first, commands, 1))
    return f"No such command '{printable(first)}'.{guess} The commands are: {', '.join(commands)}."


def _typed(words: Sequence[str]) -> str:
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return printable(join(["simonga", *words]))
