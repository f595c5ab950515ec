"""Expands wildcards in an input's path, which cmd and PowerShell leave to the program."""

import glob
import os
import sys
from pathlib import Path

import click

from simonga.grading.folders import identity_of, is_system_file, output_files


def expanded(path: str, with_brackets: bool = False) -> list[str]:
    """List the paths that a pattern matches on Windows, as a Unix shell would.

    On other systems the path stays as it was typed. So does a path that names a file, or matches
    none.
    """
    if sys.platform != "win32" or path == "-" or os.path.lexists(path):
        return [path]
    whole = os.path.expandvars(os.path.expanduser(path))  # noqa: PTH111
    # Unlike * and ?, a bracket can be part of a name, and t[1].csv is not t1.csv.
    patterns = [whole.replace("[", "[[]")]
    if with_brackets:
        patterns.append(whole)
    outputs = output_files()
    found = [
        match for match in _first_matches(patterns) if not _is_unseen_by_a_shell(match, outputs)
    ]
    return found or [path]


def _first_matches(patterns: list[str]) -> list[str]:
    for pattern in patterns:
        if matches := glob.glob(pattern, recursive=True):  # noqa: PTH207
            return sorted(matches)
    return []


def _is_unseen_by_a_shell(match: str, outputs: list[object]) -> bool:
    """Tell whether a Unix shell would have left this file out of a pattern's matches.

    That shell expands a path before it makes the file that the output goes to. It leaves out hidden
    files unless the pattern asks for their dot, and Windows hides files such as desktop.ini.
    """
    name = Path(match).name
    is_hidden = is_system_file(name) and not name.startswith(".")
    return is_hidden or identity_of(match, os.lstat(match)) in outputs


def one_input(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None and len(found := expanded(path)) > 1:
        raise click.BadParameter(f"it matches {len(found):,} files; name one")
    return path and found[0]


def many_inputs(_: click.Context, __: click.Parameter, paths: tuple[str, ...]) -> list[str]:
    return [found for path in paths for found in expanded(path, with_brackets=True)]
