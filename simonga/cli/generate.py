"""The command `simonga generate`."""

import click

from simonga.cli import options
from simonga.cli.common import errors_reported
from simonga.cli.messages import complain
from simonga.cli.outputs import table_format, write_table
from simonga.cli.progress_bar import progress_bar
from simonga.errors import SimongaError, counted, display_name, quote
from simonga.limits import check_size
from simonga.simon.generator import generate_table


@click.command(short_help="Write a table with a chosen or a random answer.")
@click.option(
    "-n", type=click.IntRange(1), metavar="N", help="The number of input bits. --mask implies it."
)
@click.option(
    "-m", type=click.IntRange(1), metavar="M", help="The number of output bits. The default is n."
)
@click.option("--mask", metavar="BITS", help="The mask. The default is a random one.")
@click.option("--one-to-one", is_flag=True, help="Make a 1-to-1 function instead.")
@click.option(
    "--no-expect",
    is_flag=True,
    help="Keep the answer and the seed out of the file, and print them on standard error.",
)
@options.seed_option
@options.output_options
def generate(
    n: int | None,
    m: int | None,
    mask: str | None,
    one_to_one: bool,
    no_expect: bool,
    seed: int,
    output: str,
    form: str | None,
) -> None:
    """Write a random table that is masked, or 1-to-1 if you ask. A CSV or JSON file states its
    answer, for 'simonga verify' to check, unless you pass --no-expect.

    \b
    Examples:
      simonga generate -n 10 | simonga run -
      simonga generate --mask 0110 -m 3 --seed 1 -o oracle.json
      simonga generate -n 8 --one-to-one -o sbox.npy
    """  # noqa: D205
    if mask is not None and one_to_one:
        raise click.UsageError("--mask and --one-to-one cannot be used together.")
    if n is None and mask is None:
        raise click.UsageError("Give the number of input bits with -n, or a mask with --mask.")
    with errors_reported(None), progress_bar(while_printing=output == "-"):
        n = n or len(mask or "")
        m = m or n
        chosen = _parse_mask(mask, n) if mask is not None else 0 if one_to_one else None
        check_size(n, m)
        form = table_format(output, form, n, m)
        table = generate_table(n, m, chosen, seed)
        kind = " --one-to-one" if one_to_one else f" --mask {mask}" if mask else ""
        command = f"simonga generate -n {n} -m {m}{kind} --seed {seed}"
        write_table(output, table, form, None if no_expect else command)
    if no_expect:
        name = "" if output == "-" else f" for {display_name(output)}"
        complain(f"the answer{name} is {table.expect} (--seed {seed})")
    elif form == "npy":
        complain(f"NPY has no room for the answer, which is {table.expect} (--seed {seed})")


def _parse_mask(mask: str, n: int) -> int:
    if not mask or mask.strip("01"):
        cause = f"a mask is a string of 0 and 1, not {quote(mask)}"
    elif len(mask) != n:
        cause = f"the mask has {counted(len(mask), 'bit')}, but n is {n}"
    elif "1" not in mask:
        cause = "all zeros is never a mask; for a function without one, pass --one-to-one"
    else:
        return int(mask, 2)
    raise SimongaError("usage", cause)
