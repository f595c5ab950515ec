"""What `verify` does with each table, in the main process or in a worker."""

from collections.abc import Iterator, Sequence
from contextvars import Context
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from simonga.cli.common import as_error, read_source, warnings_about
from simonga.cli.grades_file import is_grades_file
from simonga.errors import SimongaError, display_name
from simonga.expectation import parse_expectation
from simonga.read.entry import read_reference
from simonga.report.failures import message_of, warning_sentences
from simonga.report.grades import grade_line
from simonga.report.json_output import record_line, verification_record
from simonga.report.terminal.verification import Row, row_of
from simonga.simon.verification import Verification, verify_table
from simonga.table import TruthTable

if TYPE_CHECKING:
    from simonga.grading.references import Pair

    # A task is a table's path, a table with its reference, or an error that is known already.
    Task = str | Pair | SimongaError

Form = Literal["report", "json", "csv"]
# Tables are read ahead until they have this many rows together.
_ROWS_IN_A_GROUP = 1 << 16


class Checked(NamedTuple):
    """The outcome of one table, reduced to what `verify` will print.

    Only this crosses between processes. Its `line` of JSON, its `row` of the report and its
    `grade`, a line of the file of grades, are made only where they are wanted. `doubts` are the
    warnings about its reference, which other tables may share.
    """

    status: str
    complaints: list[str]
    line: str
    row: Row | None
    grade: str
    doubts: Sequence[str]


class GradesFile(NamedTuple):
    """A file that was taken for a table, but is an earlier file of grades, and gets no row."""

    path: str


Outcome = Checked | GradesFile


class _Read(NamedTuple):
    """A table that has been read, or its error, with the `reference` of that `name` if it has one.

    The `remarks` say how the reference was chosen, and the `doubts` are warnings about it. A
    file that was opened without a reference `may_be_grades`, as nobody need have looked at it yet.
    """

    source: str
    table: TruthTable | SimongaError
    reference: TruthTable | None = None
    name: str = ""
    remarks: tuple[str, ...] = ()
    doubts: Sequence[str] = ()
    may_be_grades: bool = False


@dataclass(frozen=True)
class Job:
    """The settings of one `verify` run, as a callable that checks a batch of tables.

    The `shared` references serve several tables, so they are kept once they have been read.
    """

    form: Form
    wants_grades: bool
    expect: str | None
    must_answer: bool
    same_mask: bool
    cross_check: bool
    reading: dict[str, Any]
    shared: frozenset[str]
    _kept: dict[str, TruthTable | SimongaError] = field(default_factory=dict)

    def __call__(self, tasks: Sequence["Task"]) -> list[Outcome]:
        outcomes: list[Outcome] = []
        remaining = iter(tasks)
        while len(outcomes) < len(tasks):
            outcomes += self._check_next_group(remaining)
        return outcomes

    def check_without_progress(self, tasks: Sequence["Task"]) -> list[Outcome]:
        """Check a batch of tables without reporting their progress.

        With several tables, the progress bar counts tables and not the work within each.
        """
        return Context().run(self, tasks)

    def report_dead_worker(self, task: "Task") -> Checked:
        if isinstance(task, SimongaError):
            return self._checked(self._read(task), task)
        source = task if isinstance(task, str) else task.table
        cause = "the process that worked on it died, perhaps for lack of memory"
        error = SimongaError("internal", cause, source=source)
        return self._checked(_Read(source, error), error)

    def _check_next_group(self, remaining: Iterator["Task"]) -> list[Outcome]:
        """Take as many tasks as are small together, and at least one, and check them.

        All are read, then all are solved, and then all are worded. That is much faster than taking
        each through all three steps, as the code of one step stays in the processor's cache.
        """
        group, rows = [], 0
        for read in map(self._read, remaining):
            group.append(read)
            # An error's traceback may hold a whole file, so it counts as large.
            rows += 1 << read.table.n if isinstance(read.table, TruthTable) else _ROWS_IN_A_GROUP
            rows += 1 << read.reference.n if read.reference else 0
            if rows >= _ROWS_IN_A_GROUP:
                break
        results = list(map(self._verified, group))
        return list(map(self._outcome, group, results))

    def _read(self, task: "Task") -> _Read:
        if isinstance(task, SimongaError):
            return _Read(task.source or "", task)
        if isinstance(task, str):
            return _Read(task, self._table(task), may_be_grades=True)
        source, name, remarks = task
        reference = self._reference(name) if isinstance(name, str) else name
        if isinstance(reference, SimongaError):
            cause = f"its reference cannot be read: {reference}"
            return _Read(
                source, SimongaError(reference.code, cause, source=source), remarks=remarks
            )
        notes = reference.reading.notes if reference.reading else ()
        doubts = [f"the reference {display_name(str(name))}: {note}" for note in notes]
        return _Read(source, self._table(source), reference, str(name), remarks, doubts)

    def _table(self, source: str) -> TruthTable | SimongaError:
        try:
            return read_source(source, **self.reading)
        except Exception as fault:
            return as_error(fault, source)

    def _outcome(self, read: _Read, result: Verification | SimongaError) -> Outcome:
        checked = self._checked(read, result)
        # A file of grades never reads as a table without an error or a warning.
        if read.may_be_grades and checked.complaints and is_grades_file(read.source):
            return GradesFile(read.source)
        return checked

    def _checked(self, read: _Read, result: Verification | SimongaError) -> Checked:
        """Turn a table's result or error into the text that will be printed for it."""
        source, remarks, doubts = read.source, read.remarks, read.doubts
        if isinstance(result, SimongaError):
            status, notes, complaints = "error", remarks, [f"error: {result}"]
        else:
            result = _with_remarks(result, remarks)
            status, complaints = result.status, []
            notes = result.reading.notes if result.reading else ()
        complaints += warnings_about(source, notes)
        message, line, row, grade = message_of(source, result), "", None, ""
        if self.form == "report":
            row = row_of(source, result, notes)
        elif self.form == "json":
            line = record_line(verification_record(source, result, message))
        if self.wants_grades:
            reason = [message] if message else []
            grade = grade_line(source, result, reason + warning_sentences([*notes, *doubts]))
        return Checked(status, complaints, line, row, grade, doubts)

    def _verified(self, read: _Read) -> Verification | SimongaError:
        if isinstance(table := read.table, SimongaError):
            return table
        try:
            found = None
            if read.reference:
                # This is imported late, as most runs have no reference.
                from simonga.simon.sameness import likeness

                found = likeness(table, read.reference, read.name, self.same_mask)
            expected = table.expect
            if self.expect is not None:
                expected = parse_expectation(self.expect, table.n)
            return verify_table(table, expected, self.cross_check, self.must_answer, found)
        except Exception as fault:
            return as_error(fault, read.source)

    def _reference(self, path: str) -> TruthTable | SimongaError:
        if path in self._kept:
            return self._kept[path]
        found: TruthTable | SimongaError
        try:
            found = read_reference(path, self.reading["n"], self.reading["qubit0"])
        except Exception as fault:
            found = as_error(fault, path)
        if path in self.shared:
            self._kept[path] = found
        return found


def _with_remarks(result: Verification, remarks: tuple[str, ...]) -> Verification:
    if not (remarks and result.reading):
        return result
    return replace(result, reading=replace(result.reading, notes=result.reading.notes + remarks))
