"""The command `simonga quantum`."""

import sys
from typing import Any

import click

from simonga.cli import options
from simonga.cli.common import errors_reported, finish, load
from simonga.cli.outputs import check_targets, sources_of, tell_of_files
from simonga.cli.progress_bar import progress_bar
from simonga.report.json_output import DEFAULT_TERMS, quantum_record, write_record
from simonga.report.plot import distribution_bytes, plot_format
from simonga.report.qasm import qasm_lines
from simonga.report.terminal.quantum import SCREENFUL, show_quantum
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.solution import show_table
from simonga.simon.circuit import oracle_gates
from simonga.simon.outcomes import exact_outcomes
from simonga.simon.quantum import run_quantum
from simonga.simon.solution import answer_text
from simonga.write.files import Content, write_files


@click.command(
    cls=options.Sectioned, short_help="Solve a table with the quantum algorithm, simulated."
)
@options.json_option
@options.seed_option
@options.terms_option
@options.plot_option
@options.file_option(
    "--qasm", help="Write the circuit as OpenQASM. This needs n <= 12 and m <= 64."
)
@click.option(
    "--qasm-version",
    type=click.Choice(["2", "3"]),
    help="The default is 3. Version 2 uses few kinds of gate, and loads nearly everywhere.",
)
@options.table_source
def quantum(
    source: str,
    as_json: bool,
    seed: int,
    terms: str | None,
    plot: str | None,
    qasm: str | None,
    qasm_version: str | None,
    **reading: Any,
) -> None:
    """Simulate Simon's quantum algorithm on TABLE.

    Show the exact chance of each outcome, measure until the outcomes leave one candidate for s, and
    check that candidate on the table.

    \b
    Examples:
      simonga quantum tables/paper_mask_010.csv --seed 1
      simonga quantum tables/paper_mask_010.csv --qasm simon.qasm
    """
    if qasm_version and qasm is None:
        raise click.UsageError("--qasm-version needs --qasm FILE.")
    with errors_reported(source, as_json):
        with progress_bar():
            table = load(source, **reading)
            check_targets(sources_of(source, table), qasm=qasm, plot=plot)
            contents: list[Content] = []
            if qasm is not None:
                lines = qasm_lines(table.n, table.m, oracle_gates(table), int(qasm_version or 3))
                contents.append((qasm, (f"{line}\n".encode() for line in lines)))
            run = run_quantum(table, seed)
            outcomes = exact_outcomes(table, run.periods)
            if plot is not None:
                form, answer = plot_format(plot, table), answer_text(run.answer, run.periods)
                assert outcomes, "a table that is small enough to plot is within the limit on work"
                contents.append((plot, [distribution_bytes(source, table, outcomes, answer, form)]))
            write_files(contents)
        tell_of_files(qasm=qasm, plot=plot)
        limit = options.term_limit(terms, DEFAULT_TERMS if as_json else SCREENFUL)
        if as_json:
            write_record(sys.stdout, quantum_record(source, table, run, outcomes, limit))
        else:
            screen = Screen(sys.stdout)
            show_table(screen, source, table)
            show_quantum(screen, table, run, outcomes, limit)
    finish(run.answer)
