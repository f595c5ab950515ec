"""Pairing each table with the reference that it is held to."""

import os
import unicodedata
from collections.abc import Container, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from simonga.errors import SimongaError, display_name
from simonga.grading.folders import Entry, Search, is_folder, path_of
from simonga.grading.path_set import PathSet
from simonga.grading.renaming import earlier_names


class Pair(NamedTuple):
    """A table with the reference that it is held to.

    The `remarks` warn that the reference has another name than the table.
    """

    table: str
    reference: Entry
    remarks: tuple[str, ...] = ()


class Pairing(NamedTuple):
    """The pairs and errors that become the report's rows, and the `unread` files that they name."""

    tasks: list[Pair | SimongaError]
    unread: list[str]


def paired(search: Search, paths: Sequence[str], reference: str, found: Search) -> Pairing:
    """Pair each table with its reference, and add an error for each reference that has no table.

    `search` is the search of the `paths`, and `found` that of the `reference`. This changes
    `search`: files that lie within the reference are removed from it.
    """
    folders, named = [path for path in paths if is_folder(path)], set(paths)
    own = PathSet(_paths_within(reference, folders))
    search.tables = [t for t in search.tables if t in named or not own.holds(path_of(t))]
    search.passed_over = [path for path in search.passed_over if not own.holds(path)]
    search.excluded = [path for path in search.excluded if not own.holds(path)]
    if not is_folder(reference):
        only = found.tables[0]
        return Pairing([Pair(t, only) if isinstance(t, str) else t for t in search.tables], [])

    references = _References(reference, found, folders)
    keys = [_key(path_of(table), references.graded, named) for table in search.tables]
    matches = [references.match(key) for key in keys]
    takers = _grouped(matches, search.tables)
    tasks: list[Pair | SimongaError] = []
    for table, key, match in zip(search.tables, keys, matches, strict=True):
        if isinstance(table, SimongaError):
            tasks.append(table)
        else:
            tasks.append(references.pair(table, key, match, takers[match]))
    if not folders:
        return Pairing(tasks, [])
    missing = references.missing(takers, search.why_unread())
    return Pairing(tasks + missing.tasks, missing.unread)


class _References:
    """The references in a folder, looked up by the keys that they share with their tables.

    The `graded` folders hold the tables.
    """

    def __init__(self, folder: str, found: Search, graded: list[str]) -> None:
        self._folder, self._top, self.graded = folder, PathSet([folder]), PathSet(graded)
        inside = PathSet(place for other in graded for place in _paths_within(other, [folder]))
        entries = [entry for entry in found.tables if not inside.holds(path_of(entry))]
        errors = (entry for entry in entries if isinstance(entry, SimongaError))
        self._unlisted = [error for error in errors if is_folder(path_of(error))]
        self._required = self._by_key([entry for entry in entries if entry not in self._unlisted])
        # A file such as a.py is a reference only for a table that has no other reference.
        self._known = self._by_key(found.passed_over) | self._required
        self._by_name = {key.split("/")[-1]: alike[0] for key, alike in self._known.items()}

    def match(self, key: str) -> str:
        """Return the key of the reference for the table with this key.

        That is the table's own key, unless a course site or a browser has renamed the table.
        """
        if key in self._known:
            return key
        folder, slash, name = key.rpartition("/")
        earlier = (folder + slash + one for one in earlier_names(name))
        return next((one for one in earlier if one in self._known), key)

    def pair(
        self, table: str, key: str, match: str, takers: Sequence[Entry]
    ) -> Pair | SimongaError:
        """Pair a table with the reference whose key is `match`, or say why it has none.

        `key` is the table's own key, and the `takers` are all the tables that have this `match`. If
        the reference's folder cannot be read, the pair holds that error in the reference's place.
        """
        if match not in self._known:
            if unlisted := self._unlisted_above(key):
                return Pair(table, unlisted)
            namesake = self._by_name.get(key.split("/")[-1], "")
            return _unmatched(table, self._folder, path_of(namesake), self.graded)
        reference, *rivals = self._known[match]
        if rivals:
            first, second = display_name(path_of(reference)), display_name(path_of(rivals[0]))
            cause = f"it has two references, {first} and {second}; keep one"
            return SimongaError("ambiguous", cause, source=table)
        if match == key:
            return Pair(table, reference)
        return Pair(table, reference, (_taken_by_another_name(table, reference, takers),))

    def missing(self, taken: Container[str], why_unread: Mapping[str, str]) -> Pairing:
        """Make an error for each reference that no table took, and each unreadable folder.

        If a file that was not read bears the reference's name, the error says why it was not.
        """
        unread = _grouped([self.match(_key(path, self.graded)) for path in why_unread], why_unread)
        found = Pairing([], [])
        for key, (reference, *_) in self._required.items():
            if key in taken:
                continue
            cause = "there is no table for this reference"
            if key in unread:
                path = path_of(unread[key][0])
                cause = f"{display_name(path)} is there for this reference, but {why_unread[path]}"
                found.unread.append(path)
            found.tasks.append(SimongaError("missing", cause, source=path_of(reference)))
        found.tasks.extend(self._unlisted)
        return found

    def _unlisted_above(self, key: str) -> SimongaError | None:
        """Return the error of an unreadable folder that would hold this reference, or None."""
        for error in self._unlisted:
            below = _below(path_of(error), self._folder)
            if not below or key.startswith(f"{below}/"):
                return error
        return None

    def _by_key(self, entries: Sequence[Entry]) -> dict[str, list[Entry]]:
        return _grouped([_key(path_of(entry), self._top) for entry in entries], entries)


def _taken_by_another_name(table: str, reference: Entry, takers: Sequence[Entry]) -> str:
    remark = f"took {display_name(path_of(reference))} for its reference, though the names differ"
    if other := next((path_of(taker) for taker in takers if taker != table), None):
        return f"{remark}; {display_name(other)} took it too"
    return remark


def _unmatched(table: str, folder: str, namesake: str, graded: PathSet) -> SimongaError:
    """Make the error for a table that has no reference.

    The `namesake` is a reference that has the table's name but another path, or "".
    """
    cause = f"{display_name(folder)} holds no reference of this name; rename the file to match"
    if namesake:
        top = graded.holder_of(table) or "class"
        cause = (
            f"the reference {display_name(namesake)} has this name, but another path; if each "
            f"student has a folder, name those, as in {display_name(top.rstrip('/' + os.sep))}/*, "
            "or else move the file to match"
        )
    return SimongaError("unmatched", cause, source=table)


def _grouped(keys: Iterable[str], entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for key, entry in zip(keys, entries, strict=True):
        found.setdefault(key, []).append(entry)
    return found


def _key(path: str, folders: PathSet, named: Container[str] = ()) -> str:
    """Return the key that a table shares with its reference: its path below its folder.

    The key is in lower case, and has no extension. A file that was `named` goes by its name alone.

    >>> folders = PathSet(["class/"])
    >>> _key("class/Week 1/A.B.CSV.gz", folders), _key("other/a.json", folders)
    ('week 1/a.b', 'a')
    """
    below = _below(path, None if path in named else folders.holder_of(path))
    return os.path.splitext(below.removesuffix(".gz"))[0]  # noqa: PTH122


def _below(path: str, folder: str | None) -> str:
    """Return the path below the folder that holds it, or else its name, in a standard spelling."""
    below = Path(path).name if folder is None else path[len(folder) :]
    # macOS writes an accent apart from its letter.
    return unicodedata.normalize("NFC", below).casefold().replace(os.sep, "/").lstrip("/")


def _paths_within(inner: str, folders: Sequence[str]) -> list[str]:
    """List the paths by which a search of these folders would reach the file or folder `inner`."""
    real = Path(os.path.realpath(inner))
    outer = ((folder, Path(os.path.realpath(folder))) for folder in folders)
    return [
        os.path.join(folder, real.relative_to(place))  # noqa: PTH118
        for folder, place in outer
        if place in real.parents
    ]
