"""Columns that all have an output's name may be f(x) alone, but may also begin with x.

The judge tries both readings. This module says which is the likelier, and words the warning.

>>> strings = Selection.of("y0: 00 01 10 11", "y1: 10 01 10 01")
>>> bits = Selection.of("y0: 0 1", "y1: 1 1")
>>> seems_to_hold_x(strings), seems_to_hold_x(bits)
(True, False)
"""

import re

from simonga import names
from simonga.bits import bit_string
from simonga.read.sheet.cells import is_one_bit
from simonga.read.tables.guessed.plans import Plan, Selection


def are_named_as_outputs(columns: Selection) -> bool:
    """Tell whether all columns share one output's name, as y1,y0 do, and no option picks x."""
    stems = {names.stem(column.name) for column in columns.data}
    is_unsaid = not columns.options.picks_columns and columns.options.layout in (None, "rows")
    is_one_name = len(columns.data) > 1 and len(stems) == 1
    return is_unsaid and is_one_name and names.is_output(columns.data[0].name)


def is_after_a_prompt(columns: Selection) -> bool:
    """Tell whether the table follows Mathematica's Out[1]=, which looks like an output's name."""
    return bool(re.fullmatch(names.PROMPT, columns.sheet.name))


def seems_to_hold_x(columns: Selection) -> bool:
    """Tell whether columns that are named as outputs more likely hold x and f(x) after all.

    Single bits are outputs, as a code such as Hamming's begins with x and is all output. In
    brackets they hold x if it counts upwards, or if an option looks for it.
    """
    joined, options = columns.sheet.joined_rows, columns.options
    if joined is None:
        # A few other cells are slips, which must not be blamed on an input.
        return any(2 * sum(map(is_one_bit, c.head)) <= len(c.head) for c in columns.data)
    if options.picks_columns or options.layout == "columns" or is_after_a_prompt(columns):
        return True
    n = joined.size.bit_length() - 1
    return all(row[:n] == bit_string(x, n) for x, row in enumerate(joined.head))


def nearly_holds_x(columns: Selection) -> bool:
    """Tell whether the first column would be x but for a slip.

    It would if it is as wide as x must be, and seldom repeats a value.
    """
    first = columns.data[0]
    is_as_wide = first.size > 2 and 1 << max(map(len, first.head)) == first.size
    return is_as_wide and 2 * len(set(first.head)) > len(first.head)


def warning_for_both_readings(columns: Selection, with_x: Plan, took_x: bool) -> str:
    """Word the warning for a sheet that can be read with x or without, with the option for each."""
    every, inputs = columns.every, with_x.inputs
    if inputs[0] in every:
        for_x = f"--inputs {_span(every.index(inputs[0]), every.index(inputs[-1]))}"
    else:
        for_x = f"--layout columns --inputs {_span(0, len(inputs) - 1)}"
    if took_x:
        choice = "took the first values for x, though all have an output's name"
    else:
        choice = "took all the values for outputs, as their name says, though the first could be x"
    return f"{choice}; pass {for_x} if they are x, or {_for_outputs(columns)} if they are not"


def warning_for_a_slip_in_x(columns: Selection) -> str:
    """Word the warning for columns that were read as outputs, but look like x with a slip."""
    return (
        "took all the values for outputs, as the first do not cover every x; "
        f"correct them if they are x, or pass {_for_outputs(columns)} if they are not"
    )


def _for_outputs(columns: Selection) -> str:
    first, last = (columns.every.index(columns.data[end]) for end in (0, -1))
    return f"--outputs {_span(first, last)}"


def _span(first: int, last: int) -> str:
    return f"{first + 1}-{last + 1}" if first != last else str(first + 1)
