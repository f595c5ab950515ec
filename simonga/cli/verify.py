"""The command `simonga verify`."""

import os
import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any

import click

from simonga import progress
from simonga.cli import grades_file, options
from simonga.cli.checking import Checked, Form, GradesFile, Job, Outcome
from simonga.cli.collecting import collect
from simonga.cli.common import errors_reported, hint_at_typing
from simonga.cli.messages import EXIT_ERROR, EXIT_FAILED, complain, prints_to_a_screen
from simonga.cli.progress_bar import progress_bar
from simonga.cli.wildcards import many_inputs, one_input
from simonga.errors import SimongaError, counted, display_name, quote
from simonga.grading.folders import Search
from simonga.machine import core_count
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.verification import LeftOut, Row, show_verifications

if TYPE_CHECKING:
    from simonga.cli.checking import Task

# Fewer tables than this are done before workers would have started.
_LARGE_BATCH = 100
_EXIT_STATUS = {"pass": 0, "fail": EXIT_FAILED, "error": EXIT_ERROR}


def _check_patterns(_: click.Context, __: click.Parameter, patterns: Sequence[str]) -> list[str]:
    """Refuse a pattern that could match no name, as it is a path, and pass on the others."""
    # A shell completes a folder's name with a slash.
    names = [pattern.rstrip("/" + os.sep) for pattern in patterns]
    for name in names:
        if (last := os.path.basename(name)) != name:  # noqa: PTH119
            raise click.BadParameter(f"it matches a name, and no path; write {quote(last)}")
    return names


@click.command(
    cls=options.Sectioned, short_help="Check many tables against the answers that they state."
)
@click.argument("paths", metavar="PATH...", nargs=-1, type=options.ANY_PATH, callback=many_inputs)
@options.json_option
@click.option(
    "--csv", "as_csv", is_flag=True, help="Print the grades as CSV, in place of the report."
)
@options.file_option("--grades", help="Write the grades to this CSV file.")
@click.option(
    "--against",
    type=options.ANY_PATH,
    metavar="REFERENCE",
    callback=one_input,
    help="Each table must be the same function as this file, or as the file of its name in this "
    "folder.",
)
@click.option(
    "--same-mask",
    is_flag=True,
    help="With --against, pass a table if the same inputs share an output as in its reference, "
    "whatever the outputs are.",
)
@click.option(
    "--require-expect",
    is_flag=True,
    help="Fail a table that does not state its exact answer itself.",
)
@click.option(
    "--expect",
    metavar="VALUE",
    help="The answer that every table must give, such as 010, masked or one-to-one.",
)
@click.option("--circuits", is_flag=True, help="Also read the .qasm files under the folders.")
@click.option(
    "--exclude",
    "excludes",
    metavar="PATTERN",
    multiple=True,
    callback=_check_patterns,
    help='Leave out each file or folder whose name matches this pattern, such as "*.txt". '
    "It may be repeated.",
)
@click.option(
    "--cross-check",
    is_flag=True,
    help="Also solve each table as cartan and quantum do, and compare.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1),
    metavar="N",
    help=f"How many processes to use. The default is one per core, from {_LARGE_BATCH} tables up.",
)
@options.reading_options
def verify(
    paths: list[str],
    as_json: bool,
    as_csv: bool,
    grades: str | None,
    against: str | None,
    same_mask: bool,
    require_expect: bool,
    expect: str | None,
    circuits: bool,
    excludes: list[str],
    cross_check: bool,
    jobs: int | None,
    **reading: Any,
) -> None:
    """Solve every table in the folders and files that you name, and check its answer.

    A table states its answer in a line such as '# expect: 010'. A table that states none passes if
    it is 1-to-1 or masked.

    \b
    Examples:
      simonga verify tables
      simonga verify tables --circuits --cross-check
      simonga verify --expect 110 tables/circuits/simon_110.qasm
      simonga verify tables --require-expect --grades grades.csv
      simonga verify tables/paper_mask_10.csv --against tables
      simonga verify tables/*.csv --json | jq -r "[.status, .source] | @tsv"

    The exit status is 0 if all pass, 1 if some fail, and 2 if some are unreadable or none is found.
    """
    _check_usage(paths, reading["formula"], as_json and as_csv, against, same_mask)
    if grades is not None:
        with errors_reported(grades):
            grades_file.check_grades_target(grades)
    collection = collect(
        paths,
        has_a_formula=reading["formula"] is not None,
        with_circuits=circuits,
        excludes=excludes,
        against=against,
        require_expect=require_expect,
        grades=grades,
    )
    tasks = collection.tasks
    form: Form = "json" if as_json else "csv" if as_csv else "report"
    has_report = bool(tasks) and form == "report"
    # The report repeats every warning and error, and one screen need not show them twice.
    is_quiet = has_report and prints_to_a_screen() and sys.stderr.isatty()
    if "-" in (*paths, against):
        hint_at_typing("-")
        jobs = 1

    wants_grades = as_csv or grades is not None
    shared = _shared_references(tasks)
    job = Job(form, wants_grades, expect, require_expect, same_mask, cross_check, reading, shared)
    results = _Results(is_quiet)
    with (
        progress_bar(delay=0, while_printing=as_json),
        closing(_batches(job, tasks, jobs)) as batches,
    ):
        for batch in batches:
            results.add(batch)
            progress.advance("Verifying", results.statuses.total(), len(tasks))
    collection.search.move_to_grades_files(results.grades_files)
    left_out = collection.left_out()
    if not is_quiet:
        _warn_of(left_out, has_report)
    if not results.statuses:
        results.add(job([SimongaError("unreadable", "found no tables", source=" ".join(paths))]))
    why_not = _why_grades_would_be_lost(collection.search, against, grades)
    with errors_reported(None):
        # The file goes first, so that a reader who closes the pipe does not cost the grades.
        if grades is not None and not why_not:
            grades_file.write_grades(grades, results.grades)
        if has_report:
            screen = Screen(sys.stdout)
            show_verifications(screen, results.rows, cross_check, left_out, results.doubts)
        elif as_csv:
            grades_file.print_grades(results.grades)
    if grades is not None and why_not:
        complain(f"warning: left {display_name(grades)} as it is, because {why_not}")
    elif grades is not None:
        from simonga.cli.outputs import tell_of_files

        tell_of_files(grades=grades)
    sys.exit(max(_EXIT_STATUS[status] for status in results.statuses))


def _check_usage(
    paths: Sequence[str],
    formula: str | None,
    has_two_forms: bool,
    against: str | None,
    same_mask: bool,
) -> None:
    if not paths and formula is None:
        raise click.UsageError("Give a PATH or --formula.")
    if has_two_forms:
        raise click.UsageError("--json and --csv cannot be used together.")
    if same_mask and against is None:
        raise click.UsageError("--same-mask needs --against REFERENCE.")
    if against == "-" and "-" in paths:
        raise click.UsageError("Standard input cannot be both a table and its reference.")


def _why_grades_would_be_lost(search: Search, against: str | None, grades: str | None) -> str:
    """Say why this run has no grades that are worth an earlier file's place, or return "".

    A mistyped path gives nothing but errors.
    """
    if grades is None or not grades_file.would_replace_a_file(grades):
        return ""
    if not any(isinstance(table, str) for table in search.tables):
        return "no table was found"
    if against not in (None, "-") and not os.path.exists(str(against)):  # noqa: PTH110
        return f"the reference {display_name(str(against))} does not exist"
    return ""


def _shared_references(tasks: Sequence["Task"]) -> frozenset[str]:
    """Return the paths of the references that serve several tables."""
    uses = Counter(task.reference for task in tasks if not isinstance(task, str | SimongaError))
    return frozenset(str(reference) for reference, count in uses.items() if count > 1)


def _warn_of(left_out: LeftOut, has_report: bool) -> None:
    """Say on standard error what was not read.

    Where a report lists it all, only the files that may be tables under another extension get this
    second mention. Circuits often lie beside their tables, and so are not among those.
    """
    circuits = [] if has_report else left_out.circuits
    if paths := left_out.others + circuits:
        option = ", or pass --circuits for all .qasm files" if circuits else ""
        complain(
            f"warning: passed over {counted(len(paths), 'file')} without a table's extension, "
            f"such as {display_name(min(paths))}; name a file to have it read{option}"
        )
    if has_report:
        return
    for path in left_out.grades_files:
        complain(f"warning: skipped {display_name(path)}, which is an earlier file of grades")
    if excluded := left_out.excluded_text():
        complain(f"--exclude left out {excluded}")


def _batches(
    job: Job, tasks: Sequence["Task"], jobs: int | None
) -> Generator[list[Outcome], None, None]:
    progress.advance("Verifying", 0, len(tasks) or 1)
    workers = jobs or (core_count() if len(tasks) >= _LARGE_BATCH else 1)
    if workers > 1:
        # This is imported late, as only large batches should pay for it at start-up.
        from simonga.cli.workers import map_in_workers

        yield from map_in_workers(
            job.check_without_progress, tasks, workers, job.report_dead_worker
        )
    else:
        check = job.check_without_progress if len(tasks) > 1 else job
        yield from (check([task]) for task in tasks)


class _Results:
    """A collector that prints JSON and complaints at once, and keeps the rows and grades."""

    def __init__(self, is_quiet: bool) -> None:
        self._is_quiet = is_quiet
        self.statuses: Counter[str] = Counter()
        self.rows: list[Row] = []
        self.grades: list[str] = []
        self.doubts: dict[str, None] = {}
        self.grades_files: list[str] = []

    def add(self, batch: Iterable[Outcome]) -> None:
        """Take in a batch of checked tables, and print their JSON and their complaints.

        The JSON goes out in one piece, but each complaint comes just before its table's record.
        """
        lines: list[str] = []
        for one in batch:
            if isinstance(one, GradesFile):
                self.grades_files.append(one.path)
                continue
            if one.doubts or one.complaints:
                print("".join(lines), end="", flush=True)
                lines = []
                self._complain_about(one)
            self.statuses[one.status] += 1
            if one.row:
                self.rows.append(one.row)
            self.grades.append(one.grade)
            lines.append(one.line)
        print("".join(lines), end="", flush=True)

    def _complain_about(self, checked: Checked) -> None:
        """Print a table's complaints, and each doubt about its reference that is new."""
        new = [f"warning: {doubt}" for doubt in checked.doubts if doubt not in self.doubts]
        self.doubts.update(dict.fromkeys(checked.doubts))
        for complaint in () if self._is_quiet else new + checked.complaints:
            complain(complaint)
