"""Finding the tables under folders."""

import os
import re
import stat
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from simonga.errors import SimongaError
from simonga.machine import has_inode

_TABLES = {".csv", ".tsv", ".txt", ".dat", ".md", ".json", ".jsonl", ".ndjson", ".npy", ".pla"}
# Workbooks are always taken up. Even where one cannot be read, to pass over it would suggest that
# it had been checked.
_WORKBOOKS = {".xlsx", ".xlsm", ".xls", ".ods"}
_WALKED = (*_TABLES, *_WORKBOOKS, ".formula")
_PROSE = ("readme", "license", "licence", "changelog")
# This matches hidden files, and the folder settings of operating systems.
_NOT_THE_USERS = re.compile(
    r"""(?isx)
      \..* | __pycache__                                       # These are hidden, or Python's.
    | .*:Zone\.Identifier | (?:eh)?thumbs\.db | desktop\.ini   # Windows leaves these files,
    | \$RECYCLE\.BIN | System\ Volume\ Information             # and these folders.
    | icon\r | __MACOSX                                        # macOS leaves these.
    """
)
# This matches the lock files and backups of editors. A folder of such a name is the user's.
_LEFT_BY_AN_EDITOR = re.compile(r"(?s)~\$.*|.*~|#.*#")

# An entry is a file's path, or the error that keeps it from being opened.
Entry = str | SimongaError


@dataclass
class Search:
    """The result of searching paths for tables.

    `tables` are paths in sorted order, or errors for those that cannot even be opened.
    `passed_over` are the files without a table's extension. `repeats` are the paths that led to a
    folder which had been searched under another name. `excluded` are the files and folders that
    --exclude left out, and `grades_files` are earlier files of grades, which were skipped.
    """

    tables: list[Entry] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    repeats: list[str] = field(default_factory=list)
    excluded: list[str] = field(default_factory=list)
    grades_files: list[str] = field(default_factory=list)

    def move_to_grades_files(self, paths: Sequence[str]) -> None:
        """Record that these paths, which were taken for tables, are files of grades."""
        self.grades_files += paths
        no_tables = set(paths)
        self.tables = [table for table in self.tables if table not in no_tables]

    def why_unread(self) -> dict[str, str]:
        """Map each file that was seen but not read to the reason, as the end of a sentence."""
        reasons = {}
        for path in self.passed_over:
            cure = "pass --circuits" if is_circuit(path) else "name it on the command line"
            reasons[path] = f"was not read; {cure}"
        reasons |= dict.fromkeys(self.grades_files, "is a file of grades, and no table")
        return reasons | dict.fromkeys(self.excluded, "was left out by --exclude")


def path_of(entry: Entry) -> str:
    return entry if isinstance(entry, str) else entry.source or ""


def is_folder(path: str) -> bool:
    return path != "-" and os.path.isdir(path)  # noqa: PTH112


def is_circuit(path: str) -> bool:
    return _has_extension(path, (".qasm",))


def is_system_file(name: str) -> bool:
    """Tell whether a file or folder is hidden, or is one that an operating system leaves."""
    return bool(_NOT_THE_USERS.fullmatch(name))


def has_a_tables_extension(path: str) -> bool:
    return _has_extension(path, _WALKED)


def find_tables(
    paths: Sequence[str],
    with_circuits: bool,
    outputs: Sequence[object] = (),
    is_grades_file: Callable[[str], bool] | None = None,
    excludes: Sequence[str] = (),
) -> Search:
    """Find the tables among the named files, and in the named folders at any depth.

    Named files count whatever they are called. Links are followed, and each folder is searched only
    once. The search leaves out the `outputs` that this process writes to, each file for which
    `is_grades_file` is true, and whatever has a name that matches a shell pattern in `excludes`.
    """
    finder = _Finder(with_circuits, outputs, is_grades_file, excludes)
    pending = [_Found(path, is_named=True, is_file=False) for path in reversed(paths)]
    while pending:
        pending += finder.visit(pending.pop())
    search = finder.search
    if search.passed_over:
        named = set(map(os.path.realpath, paths))
        search.passed_over = [p for p in search.passed_over if os.path.realpath(p) not in named]
    return search


class _Found(NamedTuple):
    """A path that the search has yet to visit, which the user named or a folder listed.

    A folder's listing tells whether it `is_file`, which saves asking the system about each.
    """

    path: str
    is_named: bool
    is_file: bool


@dataclass
class _Finder:
    with_circuits: bool
    outputs: Sequence[object]
    is_grades_file: Callable[[str], bool] | None
    excludes: Sequence[str]
    search: Search = field(default_factory=Search)
    _first_paths: dict[object, str] = field(default_factory=dict)

    def visit(self, found: _Found) -> list[_Found]:
        """Put this path where it belongs in the search, and return what lies in it."""
        path, search = found.path, self.search
        if self.excludes and self._is_excluded(path):
            search.excluded.append(path)
            return []
        is_wanted = found.is_named or has_a_tables_extension(path)
        is_wanted = is_wanted or (self.with_circuits and is_circuit(path))
        try:
            status = None if found.is_file or path == "-" else Path(path).stat()
            if status and stat.S_ISDIR(status.st_mode):
                is_wanted = True
                return self._enter(path, status)
            if self._is_an_output(found):
                return []
        except OSError as error:
            if is_wanted:
                search.tables.append(SimongaError.from_os(error, "unreadable", path))
                return []
        if not is_wanted:
            search.passed_over.append(path)
        elif status and not stat.S_ISREG(status.st_mode):
            # Opening a pipe could wait for ever.
            cause = "this is a pipe or a device; give its contents as - on standard input"
            search.tables.append(SimongaError("unreadable", cause, source=path))
        elif self.is_grades_file and self.is_grades_file(path):
            search.grades_files.append(path)
        else:
            search.tables.append(path)
        return []

    def _is_excluded(self, path: str) -> bool:
        name = Path(path).name
        # The paths . and .. and - stand for something, and are no names.
        is_a_name = name not in ("", "..") and path != "-"
        return is_a_name and any(fnmatchcase(name, pattern) for pattern in self.excludes)

    def _enter(self, folder: str, status: os.stat_result) -> list[_Found]:
        identity = identity_of(folder, status)
        if identity not in self._first_paths:
            self._first_paths[identity] = folder
            return _children(folder)
        if Path(self._first_paths[identity]) != Path(folder):
            self.search.repeats.append(folder)
        return []

    def _is_an_output(self, found: _Found) -> bool:
        """Tell whether a file is one that this run writes to, and so must not read.

        A file that the user named counts only if it is empty, as when the shell has just cleared
        it.
        """
        if not self.outputs or found.path == "-":
            return False
        # This runs for every file, and making a Path takes longer than asking the system.
        status = os.stat(found.path)  # noqa: PTH116
        is_written_to = identity_of(found.path, status) in self.outputs
        return is_written_to and not (found.is_named and status.st_size)


def output_files(grades: str | None = None) -> list[object]:
    """Return the identities of the files that standard output, errors and the grades go to."""
    statuses = {}
    with suppress(OSError):
        statuses = {f"/dev/fd/{number}": os.fstat(number) for number in (1, 2)}
    if grades is not None:
        with suppress(OSError):
            statuses[grades] = Path(grades).stat()
    return [identity_of(path, s) for path, s in statuses.items() if stat.S_ISREG(s.st_mode)]


def identity_of(path: str, status: os.stat_result) -> object:
    """Return a value that is the same for all names of one file: its device and its inode.

    Where there is no inode, the real path stands in for it.
    """
    return status.st_dev, status.st_ino if has_inode(status) else os.path.realpath(path)


def _has_extension(path: str, extensions: tuple[str, ...]) -> bool:
    return path.lower().removesuffix(".gz").endswith(extensions)


def _is_never_a_table(name: str) -> bool:
    return name.lower().partition(".")[0] in _PROSE or bool(_LEFT_BY_AN_EDITOR.fullmatch(name))


def _children(folder: str) -> list[_Found]:
    """List the folder's entries that may be tables or hold some, in reverse order."""
    with os.scandir(folder) as entries:
        shown = (entry for entry in entries if not is_system_file(entry.name))
        kept = (e for e in shown if not _is_never_a_table(e.name) or e.is_dir())
        found = (_Found(e.path, False, e.is_file(follow_symlinks=False)) for e in kept)
        return sorted(found, reverse=True)
