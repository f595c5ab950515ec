"""`simonga verify`"""

import sys
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from contextvars import Context
from dataclasses import dataclass
from typing import Any, NamedTuple

import click

from simonga import progress
from simonga.cli import options
from simonga.cli.common import (
    contained,
    errors_reported,
    hint_at_typing,
    read_source,
    warnings_about,
)
from simonga.cli.messages import EXIT_ERROR, EXIT_FAILED, complain, prints_to_a_screen
from simonga.cli.progress_bar import progress_bar
from simonga.cli.wildcards import many_inputs
from simonga.errors import FORMULA_SOURCE, SimongaError, counted, display_name
from simonga.expectation import parse_expectation
from simonga.machine import core_count
from simonga.read.source.folders import find_tables, is_circuit
from simonga.report.json_output import record_line, verification_record
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.verification import Row, row_of, show_verifications
from simonga.simon.verification import Verification, verify_table

# Fewer tables than this are done before workers would have started.
_LARGE_BATCH = 100
_EXIT_STATUS = {"pass": 0, "fail": EXIT_FAILED, "error": EXIT_ERROR}

Entry = str | SimongaError


@click.command(
    cls=options.Sectioned, short_help="Check many tables against the answers that they state."
)
@click.argument("paths", metavar="PATH...", nargs=-1, type=options.ANY_PATH, callback=many_inputs)
@options.json_option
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
      simonga verify tables/*.csv --json | jq -r "[.status, .source] | @tsv"

    The exit status is 0 if all pass, 1 if some fail, and 2 if some are unreadable or none is found.
    """
    if not paths and reading["formula"] is None:
        raise click.UsageError("Give a PATH or --formula.")
    search = find_tables(paths, circuits)
    search.tables += [FORMULA_SOURCE] * (reading["formula"] is not None)
    has_report = bool(search.tables) and not as_json
    # The report repeats every warning and error, and one screen need not show them twice.
    is_quiet = has_report and prints_to_a_screen() and sys.stderr.isatty()
    others = [path for path in search.passed_over if not is_circuit(path)]
    # Circuits often lie beside their tables, so a report only counts them.
    if not is_quiet:
        _warn_of_unread(others if has_report else search.passed_over)
    with errors_reported(" ".join(paths), as_json):
        if not search.tables:
            raise SimongaError("unreadable", "found no tables")
    if "-" in paths:
        hint_at_typing("-")
        jobs = 1

    job = _Job(expect, cross_check, as_json, reading)
    rows: list[Row] = []
    statuses: set[str] = set()
    done = 0
    with (
        progress_bar(delay=0, while_printing=as_json),
        closing(_batches(job, search.tables, jobs)) as batches,
    ):
        for batch in batches:
            if not is_quiet:
                _write(batch)
            rows += [one.row for one in batch if one.row]
            statuses |= {one.status for one in batch}
            progress.advance("Verifying", done := done + len(batch), len(search.tables))
    if not as_json:
        with errors_reported(None):
            unread = len(search.passed_over) - len(others), others
            show_verifications(Screen(sys.stdout), rows, cross_check, *unread)
    sys.exit(max(_EXIT_STATUS[status] for status in statuses))


def _warn_of_unread(paths: Sequence[str]) -> None:
    if paths:
        option = ", or pass --circuits for all .qasm files" * any(map(is_circuit, paths))
        complain(
            f"warning: passed over {counted(len(paths), 'file')} without a table's extension, "
            f"such as {display_name(min(paths))}; name a file to have it read{option}"
        )


class _Checked(NamedTuple):
    """What is left to print of one table. Only this crosses between processes."""

    status: str
    complaints: list[str]
    json: str
    row: Row | None


@dataclass(frozen=True)
class _Job:
    expect: str | None
    cross_check: bool
    as_json: bool
    reading: dict[str, Any]

    def __call__(self, entry: Entry) -> _Checked:
        if isinstance(entry, SimongaError):
            return self._checked(entry.source or "", entry)
        try:
            with contained(entry):
                table = read_source(entry, **self.reading)
                expected = (
                    table.expect if self.expect is None else parse_expectation(self.expect, table.n)
                )
                return self._checked(entry, verify_table(table, expected, self.cross_check))
        except SimongaError as error:
            return self._checked(entry, error)

    def unheard(self, entry: Entry) -> _Checked:
        """With several tables, the bar counts tables and not each table's own progress."""
        return Context().run(self, entry)

    def died(self, entry: Entry) -> _Checked:
        source = entry if isinstance(entry, str) else entry.source or ""
        cause = "the process that worked on it died, perhaps for lack of memory"
        return self._checked(source, SimongaError("internal", cause, source=source))

    def _checked(self, source: str, result: Verification | SimongaError) -> _Checked:
        if isinstance(result, SimongaError):
            status, complaints = "error", [f"error: {result}"]
        else:
            status = result.status
            complaints = warnings_about(source, result.reading.notes if result.reading else ())
        if self.as_json:
            return _Checked(
                status, complaints, record_line(verification_record(source, result)), None
            )
        return _Checked(status, complaints, "", row_of(source, result))


def _batches(
    job: _Job, entries: Sequence[Entry], jobs: int | None
) -> Generator[list[_Checked], None, None]:
    progress.advance("Verifying", 0, len(entries))
    workers = jobs or (core_count() if len(entries) >= _LARGE_BATCH else 1)
    if workers > 1:
        # Imported late: only large batches should pay for it at start-up.
        from simonga.cli.workers import map_in_workers

        yield from map_in_workers(job.unheard, entries, workers, job.died)
    else:
        yield from ([job.unheard(entry) if len(entries) > 1 else job(entry)] for entry in entries)


def _write(batch: Iterable[_Checked]) -> None:
    """In one piece, but for complaints, each of which comes just before its table's record."""
    text = ""
    for one in batch:
        for complaint in one.complaints:
            print(text, end="", flush=True)
            complain(complaint)
            text = ""
        text += one.json
    print(text, end="", flush=True)
