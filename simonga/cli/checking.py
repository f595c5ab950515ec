"""What `verify` does with one table, in the main process or in a worker."""

from collections.abc import Sequence
from contextvars import Context
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from simonga.cli.common import bugs_as_errors, read_source, warnings_about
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


@dataclass(frozen=True)
class Job:
    """The settings of one `verify` run, as a callable that checks one table.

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

    def __call__(self, task: "Task") -> Outcome:
        if isinstance(task, SimongaError):
            return self.checked(task.source or "", task)
        if isinstance(task, str):
            checked = self.checked(task, self._verified(task))
            # A file of grades never reads as a table without an error or a warning.
            return GradesFile(task) if checked.complaints and is_grades_file(task) else checked
        source, name, remarks = task
        reference = self._reference(name) if isinstance(name, str) else name
        if isinstance(reference, SimongaError):
            cause = f"its reference cannot be read: {reference}"
            return self.checked(source, SimongaError(reference.code, cause, source=source), remarks)
        notes = reference.reading.notes if reference.reading else ()
        doubts = [f"the reference {display_name(str(name))}: {note}" for note in notes]
        return self.checked(source, self._verified(source, reference, str(name)), remarks, doubts)

    def check_without_progress(self, task: "Task") -> Outcome:
        """Check one table without reporting its progress.

        With several tables, the progress bar counts tables and not the work within each.
        """
        return Context().run(self, task)

    def report_dead_worker(self, task: "Task") -> Checked:
        if isinstance(task, SimongaError):
            return self.checked(task.source or "", task)
        source = task if isinstance(task, str) else task.table
        cause = "the process that worked on it died, perhaps for lack of memory"
        return self.checked(source, SimongaError("internal", cause, source=source))

    def checked(
        self,
        source: str,
        result: Verification | SimongaError,
        remarks: tuple[str, ...] = (),
        doubts: Sequence[str] = (),
    ) -> Checked:
        """Turn a table's result or error into the text that will be printed for it.

        The `remarks` say how its reference was chosen, and join the table's own warnings.
        """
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

    def _verified(
        self, source: str, reference: TruthTable | None = None, name: str = ""
    ) -> Verification | SimongaError:
        try:
            with bugs_as_errors(source):
                table, found = read_source(source, **self.reading), None
                if reference:
                    # This is imported late, as most runs have no reference.
                    from simonga.simon.sameness import likeness

                    found = likeness(table, reference, name, self.same_mask)
                expected = (
                    table.expect if self.expect is None else parse_expectation(self.expect, table.n)
                )
                return verify_table(table, expected, self.cross_check, self.must_answer, found)
        except SimongaError as error:
            return error

    def _reference(self, path: str) -> TruthTable | SimongaError:
        if path in self._kept:
            return self._kept[path]
        found: TruthTable | SimongaError
        try:
            with bugs_as_errors(path):
                found = read_reference(path, self.reading["n"], self.reading["qubit0"])
        except SimongaError as error:
            found = error
        if path in self.shared:
            self._kept[path] = found
        return found


def _with_remarks(result: Verification, remarks: tuple[str, ...]) -> Verification:
    if not (remarks and result.reading):
        return result
    return replace(result, reading=replace(result.reading, notes=result.reading.notes + remarks))
