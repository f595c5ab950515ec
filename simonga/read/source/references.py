"""Pairing each table with the reference that it is held to."""

import os
import unicodedata
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from simonga.errors import SimongaError, display_name
from simonga.read.source.folders import Search, find_tables, is_circuit

# A file's path, or the error that keeps it from being opened.
Entry = str | SimongaError


class Pair(NamedTuple):
    table: str
    reference: Entry


def paired(search: Search, paths: Sequence[str], reference: str) -> list[Pair | SimongaError]:
    """A pair or an error for each table that was found under `paths`, then what is missing.

    The references leave the `search` if they lie in one of its folders.
    """
    folders, named = [path for path in paths if _is_folder(path)], set(paths)
    own = _spellings(reference, folders)
    search.tables = [t for t in search.tables if t in named or not _is_in(_path(t), own)]
    search.passed_over = [path for path in search.passed_over if not _is_in(path, own)]
    found = find_tables([reference], with_circuits=True)
    if not _is_folder(reference):
        return [Pair(t, found.tables[0]) if isinstance(t, str) else t for t in search.tables]

    graded = [place for folder in folders for place in _spellings(folder, [reference])]
    entries = [entry for entry in found.tables if not _is_in(_path(entry), graded)]
    unlisted = [e for e in entries if isinstance(e, SimongaError) and _is_folder(_path(e))]
    references = _by_key((entry for entry in entries if entry not in unlisted), [reference])
    # A file such as a.py is a reference only if there is a table for it, and no other reference.
    known = _by_key(found.passed_over, [reference]) | references
    keys = [_key(_path(table), folders, named) for table in search.tables]
    by_name = {key.split("/")[-1]: _path(alike[0]) for key, alike in known.items()}
    pairs: list[Pair | SimongaError] = []
    for table, key in zip(search.tables, keys, strict=True):
        above = [error for error in unlisted if key.startswith(_key(_path(error), [reference]))]
        if isinstance(table, SimongaError):
            pairs.append(table)
        elif its_own := known.get(key) or above[:1]:
            pairs.append(_pair(table, its_own))
        else:
            pairs.append(_unmatched(table, reference, by_name.get(key.split("/")[-1]), folders))
    if folders:
        unread, present = _by_key(search.passed_over, folders), set(keys)
        lacking = (key for key in references if key not in present)
        pairs += [_missing(references[key][0], unread.get(key, [])) for key in lacking]
        pairs += unlisted
    return pairs


def _unmatched(table: str, folder: str, namesake: str | None, graded: list[str]) -> SimongaError:
    """The `namesake` is a reference that has the table's name, but another path."""
    cause = f"{display_name(folder)} holds no reference of this name; rename the file to match"
    if namesake:
        top = next((place for place in graded if _is_in(table, [place])), "class")
        cause = (
            f"the reference {display_name(namesake)} has this name, but another path; if each "
            f"student has a folder, name those, as in {display_name(top.rstrip('/' + os.sep))}/*, "
            "or else move the file to match"
        )
    return SimongaError("unmatched", cause, source=table)


def _pair(table: str, references: Sequence[Entry]) -> Pair | SimongaError:
    if len(references) > 1:
        first, second = (display_name(_path(reference)) for reference in references[:2])
        cause = f"it has two references, {first} and {second}; keep one"
        return SimongaError("ambiguous", cause, source=table)
    return Pair(table, references[0])


def _missing(reference: Entry, unread: Sequence[Entry]) -> SimongaError:
    cause = "there is no table for this reference"
    if unread:
        path = _path(unread[0])
        cure = "pass --circuits" if is_circuit(path) else "name it on the command line"
        cause = f"{display_name(path)} is there for this reference, but was not read; {cure}"
    return SimongaError("missing", cause, source=_path(reference))


def _by_key(entries: Iterable[Entry], folders: Sequence[str]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        found.setdefault(_key(_path(entry), folders), []).append(entry)
    return found


def _key(path: str, folders: Sequence[str], named: Container[str] = ()) -> str:
    """The path below its folder, or the name of a file that was `named`, in one spelling.

    >>> _key("class/Week 1/A.B.CSV.gz", ["class/"]), _key("other/a.json", ["class/"])
    ('week 1/a.b', 'a')
    """
    folder = next((folder for folder in folders if _is_in(path, [folder])), None)
    below = Path(path).name if folder is None or path in named else path[len(folder) :]
    # macOS writes an accent apart from its letter.
    plain = unicodedata.normalize("NFC", below).casefold().replace(os.sep, "/").lstrip("/")
    return os.path.splitext(plain.removesuffix(".gz"))[0]  # noqa: PTH122


def _spellings(inner: str, folders: Sequence[str]) -> list[str]:
    """The paths by which a search of these folders comes upon a file or a folder inside them."""
    real = Path(os.path.realpath(inner))
    outer = ((folder, Path(os.path.realpath(folder))) for folder in folders)
    return [
        os.path.join(folder, real.relative_to(place))  # noqa: PTH118
        for folder, place in outer
        if place in real.parents
    ]


def _is_in(path: str, places: Sequence[str]) -> bool:
    """Whether the path is one of these places, or lies below one."""
    return any(
        path == place or path.startswith(place if place.endswith(("/", os.sep)) else place + os.sep)
        for place in places
    )


def _is_folder(path: str) -> bool:
    return path != "-" and os.path.isdir(path)  # noqa: PTH112


def _path(entry: Entry) -> str:
    return entry if isinstance(entry, str) else entry.source or ""
