"""Options that several commands share."""

import random
import re
from collections.abc import Callable
from functools import partial, wraps
from typing import Any, TypeVar

import click

from simonga.cli.wildcards import one_input
from simonga.errors import FORMULA_SOURCE, printable
from simonga.limits import MAX_OUTPUT_BITS
from simonga.read.options import LAYOUTS, SIDES
from simonga.report.json_output import DEFAULT_TERMS
from simonga.table import RADIX_NAMES, TABLE_FORMATS

Command = TypeVar("Command", bound=Callable[..., Any])

# Opening the file is left to our own code, whose errors also come as JSON.
ANY_PATH = click.Path(readable=False, allow_dash=True)


def _refuse_an_option_as_file(
    context: click.Context, _: click.Parameter, path: str | None
) -> str | None:
    """Refuse a file's name that is one of the command's options, and pass on any other.

    click takes the next word for the file, even if that word is another option.
    """
    known = {name for option in context.command.get_params(context) for name in option.opts}
    if path and path.startswith("-") and path.partition("=")[0] in known:
        raise click.BadParameter(f"it needs the name of a file, and {printable(path)} is an option")
    return path


class _FileOption(click.Option):
    """An option that names a file to write."""


file_option = partial(
    click.option, cls=_FileOption, type=ANY_PATH, metavar="FILE", callback=_refuse_an_option_as_file
)
json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print each result as a line of JSON."
)
plot_option = file_option("--plot", help="Draw a picture, as .png, .svg or .pdf.")
seed_option = click.option(
    "--seed",
    type=click.IntRange(0),
    metavar="N",
    default=lambda: random.randrange(10**9),
    help="Fix the random choices, to repeat an earlier run.",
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


class _ReadingOption(click.Option):
    """An option that says how to read the function, which --help lists in a section apart."""


class Sectioned(click.Command):
    """A command whose --help lists the reading options apart, lest they bury its own."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        every = [option for option in self.get_params(ctx) if isinstance(option, click.Option)]
        for title, is_reading in (("Options", False), ("Reading the function", True)):
            shown = (option for option in every if isinstance(option, _ReadingOption) == is_reading)
            rows = (option.get_help_record(ctx) for option in shown)
            with formatter.section(title):
                formatter.write_dl(list(filter(None, rows)))


_reading_option = partial(click.option, cls=_ReadingOption)
_READING_OPTIONS = [
    _reading_option("--strict", is_flag=True, help="Refuse an input in place of warning about it."),
    _reading_option(
        "--formula",
        metavar="TEXT",
        help="Give f as a formula, in place of a file.",
    ),
    _reading_option(
        "-n",
        type=click.IntRange(1),
        metavar="N",
        help="The number of input bits of a formula or a circuit.",
    ),
    _reading_option(
        "--layout",
        type=click.Choice(LAYOUTS),
        metavar="KIND",
        help="rows: each row is one x. columns: each column is one x. list: all values are "
        "outputs, in order. truth: ABC's truth strings.",
    ),
    _reading_option(
        "--inputs",
        metavar="LIST",
        help="The columns or qubits that hold x, as in a,b or 2-4 or q[0],q[1].",
    ),
    _reading_option("--outputs", metavar="LIST", help="The columns or qubits that hold f(x)."),
    _reading_option(
        "--radix",
        type=click.Choice(list(map(str, RADIX_NAMES))),
        callback=lambda _, __, value: value and int(value),
        help="The base of outputs that have no 0b or 0x.",
    ),
    _reading_option(
        "--output-bits",
        type=click.IntRange(1, MAX_OUTPUT_BITS),
        metavar="M",
        help="The number of output bits, m.",
    ),
    _reading_option(
        "--qubit0",
        type=click.Choice(SIDES),
        help="Where a circuit's first qubit stands in a bit string. The default is right, as in "
        "Qiskit.",
    ),
]


def reading_options(command: Command) -> Command:
    """Add the reading options to a command, as a decorator.

    The command then gets `formula`, `strict`, and the keyword arguments of `read_table`.
    """
    for option in reversed(_READING_OPTIONS):
        command = option(command)
    return command


def table_source(command: Callable[..., None]) -> Callable[..., None]:
    """Add the argument TABLE and the reading options to a command, as a decorator.

    The user must give either TABLE or --formula. The command gets the one given as `source`.
    """

    @wraps(command)
    def with_source(source: str | None, **arguments: Any) -> None:
        if source is not None and arguments["formula"] is not None:
            raise click.UsageError("Give either a TABLE or --formula.")
        if source is None and arguments["formula"] is None:
            raise click.UsageError(_missing_table_message(arguments))
        command(FORMULA_SOURCE if source is None else source, **arguments)

    argument = click.argument(
        "source", metavar="TABLE", type=ANY_PATH, required=False, callback=one_input
    )
    return argument(reading_options(with_source))


def _missing_table_message(arguments: dict[str, Any]) -> str:
    """Write the usage error for a command that got no TABLE.

    An option such as --html may have been used as a flag, and have taken the table's name for its
    file. The message then says so.
    """
    message = "Give either a TABLE or --formula. To read standard input, give - as the TABLE."
    for option in click.get_current_context().command.params:
        path = arguments.get(option.name or "")
        if isinstance(option, _FileOption) and path not in (None, "-"):
            message += f" {option.opts[0]} took {printable(path)} for its FILE."
    return message


def output_options(command: Command) -> Command:
    output = file_option(
        "-o", "--output", default="-", help="The file to write. The default is standard output."
    )
    form = click.option(
        "--format",
        "form",
        type=click.Choice(TABLE_FORMATS),
        help="The default follows the file's extension, or else is csv.",
    )
    return output(form(command))
