"""Options that several commands share."""

import random
import re
from collections.abc import Callable
from typing import Any, TypeVar

import click

from simonga.formats.options import LAYOUTS
from simonga.limits import MAX_OUTPUT_BITS
from simonga.report.json_output import DEFAULT_TERMS
from simonga.table import RADIX_NAMES

Command = TypeVar("Command", bound=Callable[..., Any])

# Opening the file is left to our own code, whose errors also come as JSON.
ANY_PATH = click.Path(readable=False, allow_dash=True)

table_argument = click.argument("source", metavar="TABLE", type=ANY_PATH)
json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one line of JSON for each table."
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(0),
    metavar="N",
    default=lambda: random.randrange(10**9),
    help="Repeat an earlier run, which printed its seed.",
)


def _check_terms(_: click.Context, __: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch("all|[0-9]{1,100}", value):
        raise click.BadParameter("give a number, 0 or more, or 'all'")
    return value


terms_option = click.option(
    "--terms",
    metavar="N|all",
    callback=_check_terms,
    help=f"How many terms to print. The default is a screenful, or {DEFAULT_TERMS:,} in JSON.",
)


def term_limit(terms: str | None, default: int) -> int | None:
    return default if terms is None else None if terms == "all" else int(terms)


_READING_OPTIONS = [
    click.option(
        "--layout",
        type=click.Choice(LAYOUTS),
        metavar="KIND",
        help="rows or columns, for what holds one input; list, for outputs in reading order; "
        "truth, for ABC's strings.",
    ),
    click.option(
        "--inputs", metavar="LIST", help="The input columns, by name or number: a,b or 2-4."
    ),
    click.option("--outputs", metavar="LIST", help="The output columns, likewise."),
    click.option(
        "--radix",
        type=click.Choice(list(map(str, RADIX_NAMES))),
        callback=lambda _, __, value: value and int(value),
        help="The radix of outputs without a prefix.",
    ),
    click.option(
        "--output-bits",
        type=click.IntRange(1, MAX_OUTPUT_BITS),
        metavar="M",
        help="The width m of the outputs.",
    ),
]


def reading_options(command: Command) -> Command:
    """The keyword arguments of `read_table`."""
    for option in reversed(_READING_OPTIONS):
        command = option(command)
    return command
