"""These are the readings of a sheet's columns. Each yields plans for what is x and f(x), or none.

>>> (plan,) = split_by_size(Selection.of("0 0 1 1", "0 1 0 1", "1 0 1 0"))
>>> plan.inputs, plan.outputs
([<0 0 1 1>, <0 1 0 1>], [<1 0 1 0>])
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, chain, islice

import numpy as np

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError
from simonga.read.options import picked_columns
from simonga.read.sheet.cells import digits_of, is_bits, is_zero
from simonga.read.sheet.columns import MAX_TURNED_ROWS, Column, Sheet, in_reading_order
from simonga.read.sheet.numerals import bits_in, tidy
from simonga.read.tables.guessed.plans import Plan, Selection, are_single_bits, is_dashes, turned
from simonga.read.tables.guessed.values import read_inputs
from simonga.table import OUTPUTS_ALONE

_GRID = 16


def picked_by_options(columns: Selection) -> Iterator[Plan]:
    """Propose the columns that --inputs and --outputs pick, if either is given.

    If only one is given, the other side is made of the columns that are left, and of those by
    preference the ones that have its name.
    """
    if not columns.options.picks_columns:
        return
    every, choices = columns.every, (columns.options.inputs, columns.options.outputs)
    inputs, outputs = (
        []
        if choice is None
        else [every[i] for i in picked_columns(choice, [c.name for c in every])]
        for choice in choices
    )
    if len(taken := {*inputs, *outputs}) < len(inputs) + len(outputs):
        raise SimongaError("usage", "--inputs and --outputs name a column twice")
    rest = [column for column in columns.data if column not in taken and not is_dashes(column)]
    if not outputs and not rest:
        raise SimongaError("usage", "--inputs leaves no column for the outputs")
    named = [column for column in rest if names.is_input(column.name)]
    unnamed = [column for column in rest if not names.is_output(column.name)]
    yield columns.plan(inputs or named or unnamed, outputs or rest)


def listed_by_option(columns: Selection) -> Iterator[Plan]:
    """Propose that all values are outputs, in reading order, if --layout list is given."""
    if columns.options.layout == "list":
        yield Plan([], [in_reading_order(columns.every)], OUTPUTS_ALONE)


def outputs_alone(columns: Selection) -> Iterator[Plan]:
    """Propose that a single column holds f(0), f(1) and so on."""
    if len(columns.data) == 1:
        yield columns.plan([], columns.data)


def parted_by_a_mark(columns: Selection) -> Iterator[Plan]:
    """Propose that one bar or empty column parts x from f(x), as in 0 0 | 1 0.

    The columns' names may swap the sides.
    """
    if len(columns.sides) == 2:
        left, right = columns.sides
        named = names.split_by_names([column.name for column in columns.data])
        is_swapped = named and named[1] == list(range(len(left)))
        yield columns.plan(right, left) if is_swapped else columns.plan(left, right)


def told_by_names(columns: Selection) -> Iterator[Plan]:
    """Propose x and f(x) from the columns' names, which may stand in any order, as y1,y0,x1,x0.

    In a table with the header x,y,f(x), the column y is left over, and the number of rows may show
    that it is a bit of the input too. Then both plans are proposed. The wider one comes first if
    that column is named by a single letter and x is a single bit, and otherwise second.
    """
    if not (named := names.split_by_names([column.name for column in columns.data])):
        return
    inputs, outputs = ([columns.data[place] for place in side] for side in named)
    inputs = [column for column in inputs if not _is_the_empty_register(column)]
    plan, others = columns.plan(inputs, outputs), set(columns.data) - {*inputs, *outputs}
    wider = None
    with suppress(SimongaError):
        wider = next(split_by_size(columns), None) if others else None
    if not wider or not set(inputs) < set(wider.inputs) <= {*inputs, *others}:
        yield plan
        return
    stems = [names.stem(column.name) for column in wider.inputs if column in others]
    are_letters = len(inputs) == 1 and are_single_bits(inputs) and max(map(len, stems)) == 1
    if are_letters:
        yield from (wider, plan)
    else:
        yield from (replace(plan, is_a_guess=True), replace(wider, is_a_guess=False))


def _is_the_empty_register(column: Column) -> bool:
    """Tell whether a column such as "Input y" is 0 in every row.

    It is then the output register before the oracle, and no part of x.
    """
    if not names.stem(column.name).startswith("input "):
        return False
    return all(map(is_zero, column.head)) and all(map(is_zero, set(column.cells())))


def two_columns(columns: Selection) -> Iterator[Plan]:
    """Propose that the first of two columns is x, and the second f(x)."""
    if len(columns.data) == 2:
        yield columns.plan(columns.data[:1], columns.data[1:])


def split_by_size(columns: Selection) -> Iterator[Plan]:
    """Propose that x is as many columns of bits on the left as it takes to number the rows.

    In four rows such as 0 0 1 0, that is two. The last column may be the output as a number.
    """
    data = columns.data
    if len(data) < 3:
        return
    plain_columns = (column for column in data[:-1] if not names.bus_width(column.name))
    others = (sum(not _could_be_bits(cell) for cell in column.head) for column in plain_columns)
    # A few cells that are not bits are typos, which the judge will name.
    if 4 * max(others, default=0) > max(4, len(data[0].head)):
        return
    for count in dict.fromkeys(_likely_input_counts(data[:-1])):
        yield replace(columns.plan(data[:count], data[count:]), is_a_guess=True)


def _likely_input_counts(columns: Sequence[Column]) -> list[int]:
    """List the numbers of leading columns that may make up x, with the likeliest first.

    The starting point is the most columns for whose bits there are enough rows. With wildcards,
    rows may overlap, so fewer columns are tried too. Without, rows are more likely missing than
    repeated, so one more column is tried first if a quarter or more of the rows would otherwise be
    spare.
    """
    rows, bits = columns[0].size, list(accumulate(map(bits_in, columns)))
    # This is how many inputs each row stands for. Every wildcard doubles it.
    fitting, sizes = 0, np.ones(1)
    for column in (tidy(column, "value") for column in columns):
        if re.search("[x-]", "".join(column.loose_cells)):
            sizes = sizes * [2.0 ** min(64, len(re.findall("[x-]", c))) for c in column.cells()]
        if float(sizes.mean()) * rows < 1 << bits[fitting]:
            break
        fitting += 1
    if not fitting:
        return [1]
    if len(sizes) > 1:
        return list(range(fitting, 0, -1))
    is_near = 4 * rows < 5 << bits[fitting - 1]
    return [fitting] if is_near else [min(fitting + 1, len(bits)), fitting]


def sideways(columns: Selection) -> Iterator[Plan]:
    """Propose that each column is one input, as in 0 1 2 3 above 2 1 2 1, if x counts upwards."""
    every = columns.every
    if columns.options.layout or every[0].is_headed or every[0].size > MAX_TURNED_ROWS:
        return
    if not is_power_of_two(len(every)) or not is_zero(every[0].head[0]):
        return
    other = Selection(Sheet(turned(every)), columns.options)
    with suppress(SimongaError):
        for plan in islice(chain(two_columns(other), split_by_size(other)), 1):
            if np.array_equal(read_inputs(plan.inputs).values, range(len(every))):
                yield replace(plan, is_a_guess=True)


def byte_grid(columns: Selection) -> Iterator[Plan]:
    """Propose that a grid of 16 by 16 values, perhaps with its rows numbered, is an S-box."""
    grid = columns.every
    if len(grid) == _GRID + 1:
        labels = [re.sub("^0x|^0*(?=.)|[x_]$", "", cell.lower()) for cell in grid[0].head]
        steps = (
            [format(i * step, kind) for i in range(_GRID)]
            for step, kind in ((1, "x"), (1, "d"), (16, "x"))
        )
        if labels in steps:
            grid = grid[1:]
    has_bits = sum(all(map(_could_be_bits, column.head)) for column in grid) >= 4
    if (len(grid), grid[0].size) == (_GRID, _GRID) and not has_bits and not columns.options.layout:
        note = "read the 16 by 16 grid row by row; pass --layout list if this is meant"
        yield Plan([], [in_reading_order(grid)], "a grid, row by row", (note,), is_a_guess=True)


def _could_be_bits(cell: str) -> bool:
    """Tell whether a cell could be meant as bits.

    A cell that is no number at all passes too, as it gets its own error when the plan is tested.
    """
    try:
        return is_bits(re.sub("^0b(?=[01x-])", "", digits_of(cell, "")))
    except ValueError:
        return True
