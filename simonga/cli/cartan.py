"""`simonga cartan`"""

import sys
from typing import Any

import click

from simonga.algebra.notation import Listing
from simonga.cli import options
from simonga.cli.common import errors_reported, finish, load
from simonga.cli.progress_bar import progress_bar
from simonga.report import json_output, terminal
from simonga.report.cartan import show_matrices, show_traces
from simonga.report.page import Page
from simonga.simon.cartan import run_cartan
from simonga.simon.pipeline import FINAL


@click.command(cls=options.Sectioned, short_help="Solve a small table in Cartan's matrices.")
@options.json_option
@options.terms_option
@click.option("--steps", is_flag=True, help="Show the matrices.")
@options.table_source
def cartan(source: str, as_json: bool, terms: str | None, steps: bool, **reading: Any) -> None:
    """Run the pipeline on TABLE as a product of Pauli matrices, and recover the amplitudes from
    traces. This needs n + m <= 10.

    \b
    Examples:
      simonga cartan tables/paper_mask_10.csv --steps
      simonga cartan tables/paper_one_to_one.csv --json | jq -c .traces
    """
    with errors_reported(source, as_json):
        with progress_bar():
            table = load(source, **reading)
            run = run_cartan(table)
        page = Page(sys.stdout)
        default = json_output.DEFAULT_TERMS if as_json else terminal.screenful(page, table)
        limit = options.term_limit(terms, default)
        listing = Listing(run.multivector.terms(), limit, 1 << len(run.solution.periods))
        if as_json:
            record = json_output.cartan_record(source, table, run, steps)
            json_output.write_record(sys.stdout, record, listing)
        else:
            terminal.show_table(page, source, table)
            if steps:
                show_matrices(page, run)
            show_traces(page, run, limit)
            terminal.show_state(page, FINAL, listing, table, exact=True)
            terminal.show_solution(page, table, run.solution)
    finish(run.solution)
