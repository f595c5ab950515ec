"""The command `simonga decode`."""

import re
import sys
from dataclasses import replace

import click

from simonga.cli import options
from simonga.cli.common import (
    errors_reported,
    hint_at_typing,
    read_source,
    refuse_doubts,
    warn_about,
)
from simonga.cli.messages import EXIT_FAILED
from simonga.cli.progress_bar import progress_bar
from simonga.cli.wildcards import one_input
from simonga.errors import SimongaError
from simonga.read.counts.keys import WantedBits
from simonga.read.counts.printouts import read_counts
from simonga.read.options import SIDES
from simonga.report.json_output import decoding_record, write_record
from simonga.report.terminal.decoding import show_decoding
from simonga.report.terminal.screen import Screen
from simonga.simon.counts.comparison import settle_by_table
from simonga.simon.counts.decoding import decode_histogram, likelier_evidence, without_doubted_s
from simonga.table import TruthTable, with_expect_and_reading

_FOREIGN_OPTION = re.compile("--(?:inputs|outputs|layout|radix|output-bits)")


@click.command(short_help="Find s from the counts that a quantum device measured.")
@click.argument("source", metavar="COUNTS", type=options.ANY_PATH, callback=one_input)
@click.option(
    "-n",
    type=click.IntRange(1),
    metavar="N",
    help="The number of bits of x, if more were measured.",
)
@click.option(
    "--take",
    type=click.Choice(SIDES),
    help="Which end of the measured bits is x. The default is right, as in Qiskit.",
)
@click.option(
    "--table",
    "table_source",
    type=options.ANY_PATH,
    metavar="TABLE",
    callback=one_input,
    help="Check s on this table, formula or circuit.",
)
@click.option(
    "--qubit0",
    type=click.Choice(SIDES),
    help="Where that circuit's first bit stands in a measured string. The default is right.",
)
@click.option(
    "--strict",
    is_flag=True,
    help="Refuse an input in place of warning about it, and name no s that is in doubt.",
)
@options.json_option
def decode(
    source: str,
    n: int | None,
    take: str | None,
    table_source: str | None,
    qubit0: str | None,
    strict: bool,
    as_json: bool,
) -> None:
    """Find s from what a quantum device measured.

    COUNTS is a file with a dict of counts, two columns, or one measured bit string on each line, or
    - for standard input. You get an s only if the counts support one, with a warning if they could
    also mean something else.

    \b
    Examples:
      echo 000 001 110 111 | simonga decode -
      echo 001 110 | simonga decode - --table tables/circuits/simon_110.qasm

    The exit status is 0 with an s, 1 if undecided, and 2 if the counts are unreadable.
    """
    if qubit0 and table_source is None:
        raise click.UsageError("--qubit0 needs a circuit in --table.")
    with errors_reported(source, as_json):
        with progress_bar():
            table, comparison = None, None
            if table_source is not None:
                table = _table(table_source, n, qubit0, strict)
            hint_at_typing(source, "counts, such as one measured string on a line")
            places = table.reading.key_places if table and table.reading and not take else {}
            wanted = WantedBits(table.n if table else n, take or "right", bool(n or take), places)
            evidence = likelier_evidence(read_counts(source, wanted))
            refuse_doubts(source, evidence.histogram.notes if strict else ())
            decoding = decode_histogram(evidence)
            if table:
                decoding, comparison = settle_by_table(decoding, evidence, table)
        warn_about(source, decoding.notes)
        if table and table.reading:
            of_table = (f"in the table: {note}" for note in table.reading.notes)
            decoding = replace(decoding, notes=(*of_table, *decoding.notes))
        if strict:
            decoding = without_doubted_s(decoding)
        if as_json:
            write_record(sys.stdout, decoding_record(source, decoding, comparison))
        else:
            show_decoding(Screen(sys.stdout), source, decoding, comparison)
    sys.exit(0 if decoding.s else EXIT_FAILED)


def _table(source: str, n: int | None, qubit0: str | None, strict: bool) -> TruthTable:
    hint_at_typing(source)
    try:
        table = read_source(source, n=n, qubit0=qubit0)
    except SimongaError as error:
        error.cause = _with_advice_to_convert(error.cause)
        raise
    assert table.reading
    notes = tuple(map(_with_advice_to_convert, table.reading.notes))
    refuse_doubts(source, notes if strict else ())
    warn_about(source, notes)
    return with_expect_and_reading(table, table.expect, replace(table.reading, notes=notes))


def _with_advice_to_convert(message: str) -> str:
    """Add the advice to use `convert` to a message that names options which `decode` lacks."""
    if _FOREIGN_OPTION.search(message):
        return f"{message} (pass that to 'simonga convert', and give its table here)"
    return message
