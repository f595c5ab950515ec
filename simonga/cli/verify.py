"""`simonga verify`"""

import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from contextvars import Context
from functools import partial
from typing import Any

import click

from simonga import progress
from simonga.cli import options
from simonga.cli.common import contained, errors_reported, hint_at_typing, read_source, warn_about
from simonga.cli.messages import EXIT_ERROR, EXIT_FAILED, complain
from simonga.cli.progress_bar import progress_bar
from simonga.cli.workers import map_in_workers
from simonga.errors import FORMULA_SOURCE, SimongaError, counted, display_name
from simonga.expectation import parse_expectation
from simonga.formats.source.folders import find_tables
from simonga.machine import core_count
from simonga.report.json_output import verification_record, write_record
from simonga.report.page import Page
from simonga.report.verification import Outcome, show_verifications, status_of
from simonga.simon.verification import verify_table

# Fewer tables than this are done before workers would have started.
_LARGE_BATCH = 100
_EXIT_STATUS = {"pass": 0, "fail": EXIT_FAILED, "error": EXIT_ERROR}

Entry = str | SimongaError


@click.command(cls=options.Sectioned, short_help="Check many tables against what each expects.")
@click.argument("paths", metavar="PATH...", nargs=-1, type=options.ANY_PATH)
@options.json_option
@click.option(
    "--expect", metavar="VALUE", help="What every table must give, in place of what it states."
)
@click.option(
    "--cross-check", is_flag=True, help="Also run cartan, where it fits, and quantum, and compare."
)
@click.option(
    "--jobs",
    type=click.IntRange(1),
    metavar="N",
    help=f"Processes to use. The default is one for each core, from {_LARGE_BATCH} tables up.",
)
@options.reading_options
def verify(
    paths: tuple[str, ...],
    as_json: bool,
    expect: str | None,
    cross_check: bool,
    jobs: int | None,
    **reading: Any,
) -> None:
    """Solve every table under the folders, and every named file. A table passes if it gives what
    it expects ('# expect: 010', or the JSON key "expect"), or expects nothing and keeps the
    promise.

    \b
    Examples:
      simonga verify tables
      simonga verify tables --cross-check
      simonga verify --expect 110 circuits/simon_110.qasm
      simonga verify tables --json | jq -r '[.status, .source] | @tsv'

    The exit status is 0 if all pass, 1 if some fail, and 2 if some are unreadable or none is found.
    """
    if not paths and reading["formula"] is None:
        raise click.UsageError("Give a PATH or --formula.")
    search = find_tables(paths)
    search.tables += [FORMULA_SOURCE] * (reading["formula"] is not None)
    if search.passed_over:
        complain(
            f"warning: passed over {counted(len(search.passed_over), 'file')} without a table's "
            f"extension, such as {display_name(search.passed_over[0])}; name a file to have it read"
        )
    with errors_reported(" ".join(paths), as_json):
        if not search.tables:
            raise SimongaError("unreadable", "found no tables")
    if "-" in paths:
        hint_at_typing("-")
        jobs = 1

    outcomes: list[Outcome] = []
    job = partial(_verify_entry, expect=expect, cross_check=cross_check, reading=reading)
    with (
        progress_bar(delay=0, while_printing=as_json),
        closing(_outcomes(job, search.tables, jobs)) as results,
    ):
        for source, result in results:
            if isinstance(result, SimongaError):
                complain(f"error: {result}")
            else:
                warn_about(source, result.reading.notes if result.reading else ())
            if as_json:
                write_record(sys.stdout, verification_record(source, result))
            outcomes.append((source, result))
            progress.advance("Verifying", len(outcomes), len(search.tables))
    if not as_json:
        with errors_reported(None):
            show_verifications(Page(sys.stdout), outcomes, cross_check)
    sys.exit(max(_EXIT_STATUS[status_of(result)] for _, result in outcomes))


def _outcomes(
    job: Callable[[Entry], Outcome], entries: Sequence[Entry], jobs: int | None
) -> Generator[Outcome, None, None]:
    progress.advance("Verifying", 0, len(entries))
    workers = jobs or (core_count() if len(entries) >= _LARGE_BATCH else 1)
    # With several tables, the bar counts tables and each table's own progress goes unheard.
    unheard = partial(_unheard, job)
    if workers > 1:
        yield from map_in_workers(unheard, entries, workers, _died)
    else:
        yield from map(unheard if len(entries) > 1 else job, entries)


def _unheard(job: Callable[[Entry], Outcome], entry: Entry) -> Outcome:
    return Context().run(job, entry)


def _verify_entry(
    entry: Entry, expect: str | None, cross_check: bool, reading: dict[str, Any]
) -> Outcome:
    if isinstance(entry, SimongaError):
        return entry.source or "", entry
    try:
        with contained(entry):
            table = read_source(entry, **reading)
            expected = table.expect if expect is None else parse_expectation(expect, table.n)
            return entry, verify_table(table, expected, cross_check)
    except SimongaError as error:
        # A fresh error, as the traceback would keep the file's cells alive.
        return entry, SimongaError(error.code, error.cause, error.line, entry)


def _died(entry: Entry) -> Outcome:
    source = entry if isinstance(entry, str) else entry.source or ""
    cause = "the process that worked on it died, perhaps for lack of memory"
    return source, SimongaError("internal", cause, source=source)
