"""From the paths that `verify` was given to the work for each row, and what was left out."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from simonga.cli.grades_file import is_grades_file
from simonga.errors import FORMULA_SOURCE, SimongaError
from simonga.grading.folders import (
    Search,
    find_tables,
    identity_of,
    is_circuit,
    is_folder,
    output_files,
)
from simonga.report.terminal.verification import LeftOut

if TYPE_CHECKING:
    from simonga.cli.checking import Task


@dataclass(frozen=True)
class Collection:
    """The `tasks` of one run, with the `search` that found its tables.

    `references` is the search of --against, and `outputs` are the identities of the files that the
    run writes to.
    """

    tasks: list["Task"]
    search: Search
    references: Search
    outputs: Sequence[object]

    def left_out(self) -> LeftOut:
        """Sum up what was not read.

        A file of grades is named once, and not at all if this run writes it.
        """
        passed_over, excluded = self.search.passed_over, self.search.excluded
        grades_files: dict[object, str] = {}
        for path in self.search.grades_files + self.references.grades_files:
            with suppress(OSError):
                grades_files.setdefault(identity_of(path, Path(path).stat()), path)
        folders = sum(map(is_folder, excluded))
        return LeftOut(
            circuits=[path for path in passed_over if is_circuit(path)],
            others=[path for path in passed_over if not is_circuit(path)],
            grades_files=[path for one, path in grades_files.items() if one not in self.outputs],
            excluded_files=len(excluded) - folders,
            excluded_folders=folders,
        )


def collect(
    paths: Sequence[str],
    *,
    has_a_formula: bool,
    with_circuits: bool,
    excludes: Sequence[str],
    against: str | None,
    require_expect: bool,
    grades: str | None,
) -> Collection:
    """Search the paths, and list the work for each row: a table, a pair, or an error.

    Most runs need neither references nor students, so both are imported late.
    """
    outputs = output_files(grades)
    # Who is missing depends on which files are tables, so a class has them all looked at now. In
    # other runs that look would only delay the workers, which notice a file of grades themselves.
    is_a_class = against is not None or require_expect
    look = is_grades_file if is_a_class else None
    search = find_tables(paths, with_circuits, outputs, look, excludes)
    if has_a_formula:
        search.tables.append(FORMULA_SOURCE)
    excluded = set(search.excluded)
    kept = [path for path in paths if path not in excluded]
    tasks: list[Task] = [*search.tables]
    references, unread = Search(), list[str]()
    if against is not None:
        from simonga.grading.references import paired

        references = _references(against, outputs)
        pairs, unread = paired(search, kept, against, references)
        tasks = [*pairs]
    if require_expect:
        from simonga.grading.students import folders_without_a_table

        tasks += folders_without_a_table(search, kept, against, unread)
    return Collection(tasks, search, references, outputs)


def _references(against: str, outputs: Sequence[object]) -> Search:
    if is_folder(against):
        return find_tables([against], True, outputs, is_grades_file)
    if Path(against).is_file() and is_grades_file(against):
        cause = "this is a file of grades, and no table"
        return Search([SimongaError("unreadable", cause, source=against)])
    return find_tables([against], with_circuits=True)
