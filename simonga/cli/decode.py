"""`simonga decode`"""

import sys

import click

from simonga.cli import options
from simonga.cli.common import errors_reported, hint_at_typing, load, refuse_doubts, warn_about
from simonga.cli.messages import EXIT_FAILED
from simonga.cli.progress_bar import progress_bar
from simonga.formats.counts import read_counts
from simonga.formats.options import SIDES
from simonga.report.decoding import show_decoding
from simonga.report.json_output import decoding_record, write_record
from simonga.report.page import Page
from simonga.simon.decoding import decode_histogram, settle


@click.command(short_help="Find s from the counts that a quantum device measured.")
@click.argument("source", metavar="COUNTS", type=options.ANY_PATH)
@click.option(
    "-n", type=click.IntRange(1), metavar="N", help="The bits of an outcome, if the keys have more."
)
@click.option(
    "--take",
    type=click.Choice(SIDES),
    default="right",
    help="Which end of a longer key is the outcome. The default is right, as in Qiskit.",
)
@click.option(
    "--table",
    "table_source",
    type=options.ANY_PATH,
    metavar="TABLE",
    help="Settle the candidates against this table, formula or circuit.",
)
@click.option("--strict", is_flag=True, help="Refuse whatever would be read with a warning.")
@options.json_option
def decode(
    source: str, n: int | None, take: str, table_source: str | None, strict: bool, as_json: bool
) -> None:
    """Find s from COUNTS: a dict of counts or probabilities, two columns, or a measured string on
    each line. An s is named only when the data supports one.

    \b
    Examples:
      echo '{"000": 26, "001": 24, "110": 25, "111": 23}' | simonga decode -
      echo 001 110 | simonga decode - --table circuits/simon_110.qasm

    The exit status is 0 with an s, 1 if undecided, and 2 if the counts are unreadable.
    """
    with errors_reported(source, as_json):
        with progress_bar():
            table = None if table_source is None else load(table_source, n=n, strict=strict)
            hint_at_typing(source, "counts, such as one measured string on a line")
            histogram = read_counts(source, table.n if table else n, take)
            refuse_doubts(source, histogram.notes if strict else ())
            decoding, comparison = decode_histogram(histogram), None
            warn_about(source, decoding.notes)
            if table:
                decoding, comparison = settle(decoding, histogram, table)
        if as_json:
            write_record(sys.stdout, decoding_record(source, decoding, comparison))
        else:
            show_decoding(Page(sys.stdout), source, decoding, comparison)
    sys.exit(0 if decoding.s else EXIT_FAILED)
