"""What a Unix shell does to the path of an input, and cmd and PowerShell leave to the program."""

import glob
import os
import sys

import click

from simonga.read.source.folders import identity_of, output_files


def expanded(path: str, with_brackets: bool = False) -> list[str]:
    """A path that names a file, or matches none, stays as it was typed."""
    if sys.platform != "win32" or path == "-" or os.path.lexists(path):
        return [path]
    whole = os.path.expandvars(os.path.expanduser(path))  # noqa: PTH111
    # Unlike * and ?, a bracket can be part of a name, and t[1].csv is not t1.csv.
    patterns = [whole.replace("[", "[[]")]
    if with_brackets:
        patterns.append(whole)
    matches = (sorted(glob.glob(pattern, recursive=True)) for pattern in patterns)  # noqa: PTH207
    found, outputs = next(filter(None, matches), []), output_files()
    # A Unix shell expands a path before it makes the file that the output goes to.
    return [one for one in found if identity_of(one, os.lstat(one)) not in outputs] or [path]


def one_input(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None and len(found := expanded(path)) > 1:
        raise click.BadParameter(f"it matches {len(found):,} files; name one")
    return path and found[0]


def many_inputs(_: click.Context, __: click.Parameter, paths: tuple[str, ...]) -> list[str]:
    return [found for path in paths for found in expanded(path, with_brackets=True)]
