"""The command `simonga cartan`."""

import sys
from typing import Any

import click

from simonga.algebra.notation import Listing
from simonga.cli import options
from simonga.cli.common import errors_reported, finish, load
from simonga.cli.progress_bar import progress_bar
from simonga.report import json_output
from simonga.report.terminal.cartan import show_matrices, show_traces
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.solution import screenful, show_solution, show_state, show_table
from simonga.simon.cartan import run_cartan
from simonga.simon.census import census_of
from simonga.simon.pipeline import FINAL


@click.command(cls=options.Sectioned, short_help="Solve a small table in Cartan's matrices.")
@options.json_option
@options.terms_option
@click.option("--steps", is_flag=True, help="Show the matrices.")
@options.table_source
def cartan(source: str, as_json: bool, terms: str | None, steps: bool, **reading: Any) -> None:
    """Solve TABLE with each blade written as a matrix, as the paper does too.

    The steps are those of 'simonga run', and traces give the amplitudes. This needs n + m <= 10.

    \b
    Examples:
      simonga cartan tables/paper_mask_10.csv --steps
      simonga cartan tables/paper_one_to_one.csv --json | jq -c .traces
    """
    with errors_reported(source, as_json):
        with progress_bar():
            table = load(source, **reading)
            run = run_cartan(table)
        screen = Screen(sys.stdout)
        default = json_output.DEFAULT_TERMS if as_json else screenful(screen, table)
        limit = options.term_limit(terms, default)
        listing = Listing(run.multivector.terms(), limit, 1 << len(run.solution.periods))
        census = census_of(table, run.solution.periods)
        if as_json:
            record = json_output.cartan_record(source, table, run, steps)
            json_output.write_record(sys.stdout, record, listing, census.count if census else None)
        else:
            show_table(screen, source, table)
            if steps:
                show_matrices(screen, run)
            show_traces(screen, run, limit)
            show_state(screen, FINAL, listing, table, True, census)
            show_solution(screen, table, run.solution)
    finish(run.solution)
