"""`simonga verify`"""

import os
import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any

import click

from simonga import progress
from simonga.cli import options
from simonga.cli.checking import Checked, Form, Job
from simonga.cli.common import errors_reported, hint_at_typing
from simonga.cli.messages import (
    EXIT_ERROR,
    EXIT_FAILED,
    complain,
    prints_to_a_file,
    prints_to_a_screen,
)
from simonga.cli.progress_bar import progress_bar
from simonga.cli.wildcards import many_inputs, one_input
from simonga.errors import FORMULA_SOURCE, SimongaError, counted, display_name
from simonga.machine import core_count
from simonga.read.source.folders import Search, find_tables, is_circuit
from simonga.report import grades
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.verification import Row, show_verifications

if TYPE_CHECKING:
    from simonga.cli.checking import Task

# Fewer tables than this are done before workers would have started.
_LARGE_BATCH = 100
_EXIT_STATUS = {"pass": 0, "fail": EXIT_FAILED, "error": EXIT_ERROR}


@click.command(
    cls=options.Sectioned, short_help="Check many tables against the answers that they state."
)
@click.argument("paths", metavar="PATH...", nargs=-1, type=options.ANY_PATH, callback=many_inputs)
@options.json_option
@click.option("--csv", "as_csv", is_flag=True, help="Print the results as a sheet of grades.")
@click.option(
    "--against",
    type=options.ANY_PATH,
    metavar="REFERENCE",
    callback=one_input,
    help="Each table must be the same function as this file, or as the file of its name in this "
    "folder.",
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
    against: str | None,
    require_expect: bool,
    expect: str | None,
    circuits: bool,
    cross_check: bool,
    jobs: int | None,
    **reading: Any,
) -> None:
    """Solve every table in the folders and files that you name, and compare each with the answer
    that it states in a line such as '# expect: 010'. A table that states none passes if it is
    1-to-1 or masked.

    \b
    Examples:
      simonga verify tables
      simonga verify tables --circuits --cross-check
      simonga verify --expect 110 tables/circuits/simon_110.qasm
      simonga verify tables --require-expect --csv
      simonga verify tables/paper_mask_10.csv --against tables
      simonga verify tables/*.csv --json | jq -r "[.status, .source] | @tsv"

    The exit status is 0 if all pass, 1 if some fail, and 2 if some are unreadable or none is found.
    """
    if not paths and reading["formula"] is None:
        raise click.UsageError("Give a PATH or --formula.")
    if as_json and as_csv:
        raise click.UsageError("--json and --csv cannot be used together.")
    if against == "-" and "-" in paths:
        raise click.UsageError("Standard input cannot be both a table and its reference.")
    search = find_tables(paths, circuits)
    if reading["formula"] is not None:
        search.tables.append(FORMULA_SOURCE)
    tasks, shared = _tasks(search, paths, against)
    form: Form = "json" if as_json else "csv" if as_csv else "report"
    has_report = bool(tasks) and form == "report"
    # The report repeats every warning and error, and one screen need not show them twice.
    is_quiet = has_report and prints_to_a_screen() and sys.stderr.isatty()
    others = [path for path in search.passed_over if not is_circuit(path)]
    # Circuits often lie beside their tables, so a report only counts them.
    if not is_quiet:
        _warn_of_unread(others if has_report else search.passed_over)
    if "-" in (*paths, against):
        hint_at_typing("-")
        jobs = 1

    job = Job(form, expect, require_expect, cross_check, reading, shared)
    nothing = SimongaError("unreadable", "found no tables", source=" ".join(paths))
    results = _Results(form, is_quiet)
    with (
        progress_bar(delay=0, while_printing=as_json),
        closing(_batches(job, tasks or [nothing], jobs)) as batches,
    ):
        for batch in batches:
            results.add(batch)
            progress.advance("Verifying", results.statuses.total(), len(tasks) or 1)
    with errors_reported(None):
        if has_report:
            unread = len(search.passed_over) - len(others), others
            screen = Screen(sys.stdout)
            show_verifications(screen, results.rows, cross_check, *unread, results.doubts)
        elif as_csv:
            _print_sheet(grades.HEADER + "".join(results.sheet))
    sys.exit(max(_EXIT_STATUS[status] for status in results.statuses))


def _tasks(
    search: Search, paths: Sequence[str], against: str | None
) -> tuple[Sequence["Task"], frozenset[str]]:
    """The work for each row, and the references that serve several tables."""
    if against is None:
        return search.tables, frozenset()
    # Imported late, as most runs have no reference.
    from simonga.read.source.references import Pair, paired

    pairs = paired(search, paths, against)
    uses = Counter(pair.reference for pair in pairs if isinstance(pair, Pair))
    return pairs, frozenset(str(reference) for reference, count in uses.items() if count > 1)


def _warn_of_unread(paths: Sequence[str]) -> None:
    if paths:
        option = ", or pass --circuits for all .qasm files" if any(map(is_circuit, paths)) else ""
        complain(
            f"warning: passed over {counted(len(paths), 'file')} without a table's extension, "
            f"such as {display_name(min(paths))}; name a file to have it read{option}"
        )


def _batches(
    job: Job, tasks: Sequence["Task"], jobs: int | None
) -> Generator[list[Checked], None, None]:
    progress.advance("Verifying", 0, len(tasks))
    workers = jobs or (core_count() if len(tasks) >= _LARGE_BATCH else 1)
    if workers > 1:
        # Imported late: only large batches should pay for it at start-up.
        from simonga.cli.workers import map_in_workers

        yield from map_in_workers(job.unheard, tasks, workers, job.died)
    else:
        yield from ([job.unheard(task) if len(tasks) > 1 else job(task)] for task in tasks)


class _Results:
    """Prints JSON and complaints as they come, and keeps what a report or a sheet needs."""

    def __init__(self, form: Form, is_quiet: bool) -> None:
        self._form, self._is_quiet = form, is_quiet
        self.statuses: Counter[str] = Counter()
        self.rows: list[Row] = []
        self.sheet: list[str] = []
        self.doubts: dict[str, None] = {}

    def add(self, batch: Iterable[Checked]) -> None:
        """JSON goes out in one piece, but each complaint comes just before its table's record."""
        text = ""
        for one in batch:
            new = [f"warning: {doubt}" for doubt in one.doubts if doubt not in self.doubts]
            for complaint in () if self._is_quiet else new + one.complaints:
                print(text, end="", flush=True)
                complain(complaint)
                text = ""
            self.statuses[one.status] += 1
            self.doubts.update(dict.fromkeys(one.doubts))
            if one.row:
                self.rows.append(one.row)
            elif self._form == "csv":
                self.sheet.append(one.line)
            else:
                text += one.line
        print(text, end="", flush=True)


def _print_sheet(text: str) -> None:
    """In UTF-8, whatever the locale. Excel sees that only in a file that begins with a mark."""
    is_the_start = prints_to_a_file() and not os.fstat(sys.stdout.fileno()).st_size
    needs_a_mark = is_the_start and not text.isascii()
    sys.stdout.buffer.write(text.encode("utf-8-sig" if needs_a_mark else "utf-8"))
