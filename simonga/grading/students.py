"""Finds the students who handed in no table, where each student has a folder."""

import os
from collections.abc import Container, Iterable, Sequence
from pathlib import Path

from simonga.errors import SimongaError, display_name
from simonga.grading.folders import Search, is_circuit, is_folder, is_system_file, path_of


def folders_without_a_table(
    search: Search, paths: Sequence[str], reference: str | None, accounted_for: Sequence[str]
) -> list[SimongaError]:
    """Make an error for each named folder that can be a student's, and holds no table.

    A folder gets none if it holds a file that another row has `accounted_for`. Nor does one in a
    place where the students have files, and not folders.
    """
    occupied = _folders_above([*map(path_of, search.tables), *search.repeats, *accounted_for])
    # A folder that cannot be listed has its own error.
    unopened = (path_of(entry) for entry in search.tables if isinstance(entry, SimongaError))
    occupied.update(map(Path, [*unopened, *search.repeats]))
    folders = {Path(path): path for path in paths if is_folder(path)}
    # Where some named folder holds a table, a named file is only one late hand-in.
    with_student_folders = {_parent(folder) for folder in folders if folder in occupied}
    named_tables = set(paths).intersection(search.tables) - {"-"}
    with_student_files = set(map(_parent, named_tables)) - with_student_folders
    left_out = {*search.excluded, *search.grades_files}
    return [
        _missing(path, left_out)
        for folder, path in folders.items()
        if folder not in occupied
        and _parent(folder) not in with_student_files
        and _is_a_students(folder, reference)
    ]


def _parent(path: str | Path) -> Path:
    # Unlike Path.resolve, this leaves a link in the folder where it was named.
    return Path(os.path.abspath(path)).parent  # noqa: PTH100


def _folders_above(paths: Iterable[str]) -> set[Path]:
    # Most tables share their folder, and text is far quicker to make than a Path.
    nearest = map(Path, set(map(os.path.dirname, paths)))
    return {above for folder in nearest for above in (folder, *folder.parents)}


def _is_a_students(folder: Path, reference: str | None) -> bool:
    """Tell whether a named folder can be a student's.

    A folder that searches skip cannot, nor one that holds the reference or lies inside it.
    """
    if folder.name != ".." and is_system_file(folder.name):
        return False
    if reference is None:
        return True
    ours, theirs = Path(os.path.realpath(folder)), Path(os.path.realpath(reference))
    return not (ours.is_relative_to(theirs) or theirs.is_relative_to(ours))


def _missing(folder: str, left_out: Container[str]) -> SimongaError:
    cause = "this folder holds no table"
    if unread := _files_in(folder, left_out):
        circuit = next(filter(is_circuit, unread), None)
        cure = "pass --circuits" if circuit else "if it is one, name it on the command line"
        cause += f", and {display_name(circuit or unread[0])} was not read; {cure}"
    return SimongaError("missing", cause, source=folder)


def _files_in(folder: str, left_out: Container[str]) -> list[str]:
    """List the files at any depth of a folder, but for the system's and those that are `left_out`.

    Naming a file that was left out would not have it read, so no advice should mention it.
    """

    def is_kept(place: str, name: str) -> bool:
        # The path is joined as the search joined it, to be spelt the same.
        return not is_system_file(name) and os.path.join(place, name) not in left_out  # noqa: PTH118

    found = []
    for place, subfolders, names in os.walk(folder):
        subfolders[:] = [name for name in subfolders if is_kept(place, name)]
        found += [str(Path(place, name)) for name in names if is_kept(place, name)]
    return sorted(found)
