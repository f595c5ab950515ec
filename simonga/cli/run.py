"""The command `simonga run`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from simonga.cli import options
from simonga.cli.common import errors_reported, finish, load
from simonga.cli.messages import complain
from simonga.cli.progress_bar import progress_bar
from simonga.errors import display_name
from simonga.report import json_output
from simonga.report.terminal import grid
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.solution import screenful, show_solution, show_state, show_table
from simonga.simon import pipeline
from simonga.simon.census import Census, census_of, fewest_terms
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.table import TruthTable


@click.command(cls=options.Sectioned, short_help="Solve a table, a formula or a circuit.")
@options.json_option
@options.terms_option
@click.option(
    "--steps",
    is_flag=True,
    help="Show the multivector after each step, and why each probe gives its bit.",
)
@click.option(
    "--latex",
    "as_latex",
    is_flag=True,
    help="Print the worked example as a fragment of LaTeX, to paste into a document.",
)
@options.file_option("--html", help="Write a web page that explains each step. This needs n <= 6.")
@options.plot_option
@options.file_option("--save", help="Save the whole multivector as .npy.")
@options.table_source
def run(
    source: str,
    as_json: bool,
    terms: str | None,
    steps: bool,
    as_latex: bool,
    html: str | None,
    plot: str | None,
    save: str | None,
    **reading: Any,
) -> None:
    """Find out whether f is 1-to-1 or has a mask s, and show how geometric algebra gets there.

    TABLE is a file with a table, a formula or a circuit, or - for standard input. The answer is
    confirmed on every row.

    \b
    Examples:
      simonga run tables/paper_mask_010.csv --steps
      simonga run tables/paper_mask_010.csv --json | jq -r .s
      simonga run --formula "min(x, x ^ 0b110)" -n 3
      echo 2 1 2 1 | simonga run -
    """
    if as_json and as_latex:
        raise click.UsageError("--json and --latex cannot be used together.")
    with errors_reported(source, as_json):
        with progress_bar():
            table = load(source, **reading)
            solution = solve(table)
            census = census_of(table, solution.periods)
            if terms is not None:
                _check_room_for_terms(table, census, terms, as_json, as_latex)
        if (html, plot, save) != (None, None, None):
            _write_files(source, table, solution, html, plot, save)
        unmet = _unmet_expectation(table, solution)
        if unmet and (as_json or as_latex):
            complain(f"{display_name(source)} does not give the answer that it states. {unmet}")
        if as_json:
            _print_json(source, table, solution, census, terms, steps)
        elif as_latex:
            _print_latex(source, table, solution, census, terms)
        else:
            screen = Screen(sys.stdout)
            show_table(screen, source, table)
            _show_states(screen, table, solution.periods, census, terms, steps)
            if grid.is_small(table):
                grid.show_grid(screen, table, pipeline.final_grid(table), solution)
            show_solution(screen, table, solution, unmet, with_reasons=steps)
    finish(solution)


def _unmet_expectation(table: TruthTable, solution: Solution) -> str:
    if table.expect in (None, solution.outcome):
        return ""
    from simonga.report.failures import why_unexpected
    from simonga.simon.verification import held_to

    result = held_to(table.expect, table, solution)
    return "" if result.as_expected else why_unexpected(result)


def _write_files(
    source: str,
    table: TruthTable,
    solution: Solution,
    html: str | None,
    plot: str | None,
    save: str | None,
) -> None:
    # These are imported late, as is LaTeX below, so that a plain run starts up quickly.
    from simonga.cli.outputs import check_room, check_targets, sources_of, tell_of_files
    from simonga.report.html.document import page_html
    from simonga.report.plot import plot_bytes, plot_format
    from simonga.write.files import Content, write_files
    from simonga.write.tables import npy_bytes

    check_targets(sources_of(source, table), html=html, plot=plot, save=save)
    contents: list[Content] = []
    with progress_bar():
        if save is not None:
            check_room(save, pipeline.final_bytes(table))
            contents.append((save, npy_bytes(pipeline.final_blocks(table), 1 << table.n + table.m)))
        if html is not None:
            page = page_html(display_name(Path(source).name), table, solution)
            contents.append((html, [page.encode()]))
        if plot is not None:
            form = plot_format(plot, table)
            picture = plot_bytes(source, table, pipeline.final_grid(table), solution, form)
            contents.append((plot, [picture]))
        write_files(contents)
    tell_of_files(html=html, plot=plot, save=save)


def _check_room_for_terms(
    table: TruthTable, census: Census | None, terms: str, as_json: bool, as_latex: bool
) -> None:
    from simonga.cli.outputs import check_room_for_printing
    from simonga.report.latex import BLADE_LENGTH

    count, bits = fewest_terms(table, census), table.n + table.m
    around = '{"blade": "", "coefficient": 1}, ' if as_json else "+ e_ "
    size = len(around) + (min(bits, BLADE_LENGTH) if as_latex else bits)
    check_room_for_printing(size * (count if terms == "all" else min(count, int(terms))))


def _print_json(
    source: str,
    table: TruthTable,
    solution: Solution,
    census: Census | None,
    terms: str | None,
    steps: bool,
) -> None:
    limit = options.term_limit(terms, json_output.DEFAULT_TERMS)
    with progress_bar(while_printing=True):
        states = pipeline.list_states(table, limit, solution.periods, steps=steps)
        record = json_output.solution_record(source, table, solution)
        final, count = states[pipeline.FINAL], census.count if census else None
        json_output.write_record(sys.stdout, record, final, count, states if steps else None)


def _print_latex(
    source: str, table: TruthTable, solution: Solution, census: Census | None, terms: str | None
) -> None:
    from simonga.report.latex import default_terms, latex_lines

    limit = options.term_limit(terms, default_terms(table))
    with progress_bar(while_printing=True):
        states = pipeline.list_states(table, limit, solution.periods)
        Screen(sys.stdout).lines(latex_lines(source, table, states, solution, census))


def _show_states(
    screen: Screen,
    table: TruthTable,
    periods: Sequence[str],
    census: Census | None,
    terms: str | None,
    steps: bool,
) -> None:
    limit = options.term_limit(terms, screenful(screen, table))
    with progress_bar(while_printing=True):
        for name, listing in pipeline.list_states(table, limit, periods, steps=steps).items():
            show_state(screen, name, listing, table, terms is not None, census)
