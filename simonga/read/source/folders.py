"""Finding the tables under folders."""

import os
import re
import stat
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from simonga.errors import SimongaError
from simonga.machine import has_inode

_TABLES = {".csv", ".tsv", ".txt", ".dat", ".md", ".json", ".jsonl", ".ndjson", ".npy", ".pla"}
# Even where one cannot be read, to pass over it would suggest that it had been checked.
_WORKBOOKS = {".xlsx", ".xlsm", ".xls", ".ods"}
_WALKED = (*_TABLES, *_WORKBOOKS, ".formula")
_PROSE = ("readme", "license", "licence", "changelog")
# Hidden files, and the folder settings of operating systems.
_NOT_THE_USERS = re.compile(
    r"""(?isx)
      \..* | __pycache__                                       # These are hidden, or Python's.
    | .*:Zone\.Identifier | (?:eh)?thumbs\.db | desktop\.ini   # Windows leaves these files,
    | \$RECYCLE\.BIN | System\ Volume\ Information             # and these folders.
    | icon\r | __MACOSX                                        # macOS leaves these.
    """
)
# The lock files and backups of editors. A folder of such a name is the user's.
_LEFT_BY_AN_EDITOR = re.compile(r"(?s)~\$.*|.*~|#.*#")


@dataclass
class Search:
    """`tables` are paths in sorted order, or errors for those that cannot even be opened."""

    tables: list[str | SimongaError] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)


def is_circuit(path: str) -> bool:
    return _has_extension(path, (".qasm",))


def is_the_systems(name: str) -> bool:
    """Whether the file or folder is hidden, or one that an operating system leaves."""
    return bool(_NOT_THE_USERS.fullmatch(name))


def find_tables(paths: Sequence[str], with_circuits: bool) -> Search:
    """Named files count whatever they are called. Links are followed, each folder only once.

    The search leaves out the files that this process prints to, such as a sheet of grades.
    """
    search, visited, outputs = Search(), set(), output_files()
    pending = [(path, True, path == "-") for path in paths][::-1]
    while pending:
        path, is_named, is_file = pending.pop()
        wanted = is_named or _has_extension(path, _WALKED) or (with_circuits and is_circuit(path))
        try:
            status = None if is_file else Path(path).stat()
            if status and stat.S_ISDIR(status.st_mode):
                wanted = True
                if (identity := identity_of(path, status)) not in visited:
                    visited.add(identity)
                    pending += _children(path)
            elif outputs and not is_named and identity_of(path, Path(path).stat()) in outputs:
                continue
            elif not wanted:
                search.passed_over.append(path)
            elif status is None or stat.S_ISREG(status.st_mode):
                search.tables.append(path)
            else:
                # Opening a pipe could wait for ever.
                cause = "this is a pipe or a device; give its contents as - on standard input"
                search.tables.append(SimongaError("unreadable", cause, source=path))
        except OSError as error:
            if wanted:
                search.tables.append(SimongaError.from_os(error, "unreadable", path))
            else:
                search.passed_over.append(path)
    if search.passed_over:
        named = set(map(os.path.realpath, paths))
        search.passed_over = [p for p in search.passed_over if os.path.realpath(p) not in named]
    return search


def output_files() -> list[object]:
    """The identities of the files that standard output and standard error go to, if any."""
    with suppress(OSError):
        streams = {f"/dev/fd/{number}": os.fstat(number) for number in (1, 2)}
        return [identity_of(path, s) for path, s in streams.items() if stat.S_ISREG(s.st_mode)]
    return []


def identity_of(path: str, status: os.stat_result) -> object:
    """What a file has in common with its other names. Without an inode, the path must tell."""
    return status.st_dev, status.st_ino if has_inode(status) else os.path.realpath(path)


def _has_extension(path: str, extensions: tuple[str, ...]) -> bool:
    return path.lower().removesuffix(".gz").endswith(extensions)


def _is_never_a_table(name: str) -> bool:
    return name.lower().partition(".")[0] in _PROSE or bool(_LEFT_BY_AN_EDITOR.fullmatch(name))


def _children(folder: str) -> list[tuple[str, bool, bool]]:
    """Last first. The listing tells which are ordinary files, which saves asking about each."""
    with os.scandir(folder) as entries:
        shown = (entry for entry in entries if not is_the_systems(entry.name))
        kept = (e for e in shown if not _is_never_a_table(e.name) or e.is_dir())
        return sorted(
            ((e.path, False, e.is_file(follow_symlinks=False)) for e in kept), reverse=True
        )
