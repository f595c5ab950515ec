"""The command `simonga convert`."""

from typing import Any

import click

from simonga.bits import needed_width
from simonga.cli import options
from simonga.cli.common import errors_reported, load
from simonga.cli.messages import complain
from simonga.cli.outputs import sources_of, table_format, write_table
from simonga.cli.progress_bar import progress_bar
from simonga.errors import display_name


@click.command(
    cls=options.Sectioned, short_help="Write any table, formula or circuit as a clean table."
)
@options.output_options
@options.table_source
def convert(source: str, output: str, form: str | None, **reading: Any) -> None:
    """Read a table, a formula or a circuit, and write all its rows as plain CSV, JSON or NPY.

    \b
    Examples:
      simonga convert tables/gray_code.csv --format json
      simonga convert --formula "min(x, x ^ 0b110)" -n 3 -o oracle.csv
    """
    with errors_reported(source), progress_bar(while_printing=output == "-"):
        table = load(source, **reading)
        form = table_format(output, form, table.n, table.m, sources_of(source, table))
        write_table(output, table, form, f"converted from {display_name(source)}")
    if form == "npy" and needed_width(table.values) < table.m:
        complain(f"warning: NPY has no room for m; read it with --output-bits {table.m}")
    if form == "npy" and table.expect:
        complain(f"warning: NPY has no room for the expected answer, which is {table.expect}")
