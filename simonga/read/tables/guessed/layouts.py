"""Readings of a sheet's columns. Each proposes which are x and which f(x), or declines."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, chain, islice

import numpy as np

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError
from simonga.read.options import picked_columns
from simonga.read.sheet.cells import digits_of, plain
from simonga.read.sheet.columns import MAX_TURNED_ROWS, Sheet, in_reading_order
from simonga.read.sheet.numerals import bits_in, tidy
from simonga.read.tables.guessed.plans import Plan, Selection, are_single_bits, is_dashes, turned
from simonga.read.tables.guessed.values import read_inputs
from simonga.table import OUTPUTS_ALONE

_GRID = 16


def picked_by_options(columns: Selection) -> Iterator[Plan]:
    """--inputs a,b --outputs 4. The side that is left unsaid is the rest."""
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
    """--layout list: all values are outputs, in reading order."""
    if columns.options.layout == "list":
        yield Plan([], [in_reading_order(columns.every)], OUTPUTS_ALONE)


def outputs_alone(columns: Selection) -> Iterator[Plan]:
    """2 / 1 / 2 / 1"""
    if len(columns.data) == 1:
        yield columns.plan([], columns.data)


def parted_by_a_mark(columns: Selection) -> Iterator[Plan]:
    """0 0 | 1 0"""
    if len(columns.sides) == 2:
        left, right = columns.sides
        named = names.split_by_names([column.name for column in columns.data])
        is_swapped = named and named[1] == list(range(len(left)))
        yield columns.plan(right, left) if is_swapped else columns.plan(left, right)


def told_by_names(columns: Selection) -> Iterator[Plan]:
    """y1,y0,x1,x0. Under x,y,f(x), the number of rows may show that y is a bit of the input too."""
    if not (named := names.split_by_names([column.name for column in columns.data])):
        return
    inputs, outputs = ([columns.data[place] for place in side] for side in named)
    plan, others = columns.plan(inputs, outputs), set(columns.data) - {*inputs, *outputs}
    wider = None
    with suppress(SimongaError):
        wider = next(split_by_size(columns), None) if others else None
    if not wider or not set(inputs) < set(wider.inputs) <= {*inputs, *others}:
        yield plan
        return
    stems = [names.stem(column.name) for column in wider.inputs if column in others]
    are_letters = len(inputs) == 1 and are_single_bits(inputs) and max(map(len, stems)) == 1
    if all(stem.startswith("input") for stem in stems):
        yield replace(wider, is_a_guess=False)
    elif are_letters:
        yield from (wider, plan)
    else:
        yield from (replace(plan, is_a_guess=True), replace(wider, is_a_guess=False))


def two_columns(columns: Selection) -> Iterator[Plan]:
    """00 10"""
    if len(columns.data) == 2:
        yield columns.plan(columns.data[:1], columns.data[1:])


def split_by_size(columns: Selection) -> Iterator[Plan]:
    """0 0 1 0, in four rows: x is as many bits on the left as it takes to number the rows."""
    data, rows = columns.data, columns.data[0].size
    if len(data) < 3:
        return
    # The last column may be the output, as a number. A few cells that are not bits are typos.
    others = (
        sum(not _is_bits(c) for c in col.head) for col in data[:-1] if not names.bus_width(col.name)
    )
    if 4 * max(others, default=0) > max(4, len(data[0].head)):
        return
    bits = list(accumulate(map(bits_in, data[:-1])))
    # Each wildcard doubles its row.
    fitting, sizes = 0, np.ones(1)
    for column in (tidy(column, "value") for column in data[:-1]):
        if re.search("[x-]", "".join(column.loose_cells)):
            sizes = sizes * [2.0 ** min(64, len(re.findall("[x-]", c))) for c in column.cells()]
        if float(sizes.mean()) * rows < 1 << bits[fitting]:
            break
        fitting += 1
    counts = list(range(fitting, 0, -1))
    if len(sizes) == 1:
        # Rows are more likely missing than repeated, unless only a few are over.
        is_near = fitting and 4 * rows < 5 << bits[fitting - 1]
        counts = counts[:1] if is_near else [min(fitting + 1, len(bits)), *counts[:1]]
    for count in dict.fromkeys(counts or [1]):
        yield replace(columns.plan(data[:count], data[count:]), is_a_guess=True)


def sideways(columns: Selection) -> Iterator[Plan]:
    """0 1 2 3 / 2 1 2 1: one input in each column, with x counting upwards."""
    every = columns.every
    if columns.options.layout or every[0].name is not None or every[0].size > MAX_TURNED_ROWS:
        return
    if not is_power_of_two(len(every)) or plain(every[0].head[0]).strip("0.e+xbfals"):
        return
    other = Selection(Sheet(turned(every)), columns.options)
    with suppress(SimongaError):
        for plan in islice(chain(two_columns(other), split_by_size(other)), 1):
            if np.array_equal(read_inputs(plan.inputs).values, range(len(every))):
                yield replace(plan, is_a_guess=True)


def byte_grid(columns: Selection) -> Iterator[Plan]:
    """An S-box of 16 by 16 values as ciphers print it, perhaps with its rows numbered."""
    grid = columns.every
    if len(grid) == _GRID + 1:
        labels = [re.sub("^0x|^0*(?=.)|[x_]$", "", cell.lower()) for cell in grid[0].head]
        steps = (
            [format(i * step, kind) for i in range(_GRID)]
            for step, kind in ((1, "x"), (1, "d"), (16, "x"))
        )
        grid = grid[labels in steps :]
    is_bits = sum(all(map(_is_bits, column.head)) for column in grid) >= 4
    if (len(grid), grid[0].size) == (_GRID, _GRID) and not is_bits and not columns.options.layout:
        note = "read the 16 by 16 grid row by row; --layout list says that this is meant"
        yield Plan([], [in_reading_order(grid)], "a grid, row by row", (note,), is_a_guess=True)


def _is_bits(cell: str) -> bool:
    try:
        return bool(re.fullmatch("(?:0b)?[01x-]+|[tf]", digits_of(cell, "")))
    except ValueError:
        # The judge will name the cell.
        return True
