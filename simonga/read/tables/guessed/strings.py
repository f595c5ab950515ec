"""These are the readings of a lone column in which each string has a digit for every input.

>>> (plan,) = bitmaps(Selection.of("1010 0101 1100"))
>>> plan.layout, len(plan.outputs)
('one string per output bit', 3)
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.limits import check_row_count
from simonga.read.sheet.columns import Column, rows_as_columns
from simonga.read.sheet.digits import Digits
from simonga.read.tables.guessed.plans import SIDEWAYS, Plan, Selection


def truth_strings(columns: Selection) -> Iterator[Plan]:
    """Propose that the strings are truth strings of the tool ABC, if --layout truth is given.

    There the lowest output bit comes first, f(1..1) is leftmost, and the strings may be in hex.
    """
    if columns.options.layout != "truth":
        return
    if len(columns.every) > 1:
        raise SimongaError("usage", "--layout truth takes one string of bits on each line")
    column = columns.every[0]
    strings = [cell.lower() for cell in column.cells()]
    if "".join(strings).strip("01"):
        for row, string in enumerate(strings):
            if not re.fullmatch("(?:0x)?[0-9a-f]+", string):
                raise column.places.error("bad-value", f"{quote(string)} is not binary or hex", row)
        digits = [string.removeprefix("0x") for string in strings]
        strings = [format(int(text, 16), f"0{4 * len(text)}b") for text in digits]
    bits = _bit_columns([string[::-1] for string in strings], column)
    yield Plan([], bits[::-1], "ABC's truth strings")


def bitmaps(columns: Selection) -> Iterator[Plan]:
    """Propose that each long string of bits is one output bit for every x, as in Qiskit Aqua.

    If there are 2^k strings, each could as well be one output, so the user must choose. If the
    first strings spell out x, as in the paper's tables, they are x, unless they stand in brackets.
    """
    column, is_asked = columns.every[0], columns.options.layout == "columns"
    is_asked_for_one = is_asked and len(columns.every) == 1 and not columns.sheet.turned
    if not is_asked_for_one and not re.fullmatch("[01]+", "".join(_long_strings(columns))):
        return
    strings = list(column.cells())
    count, length = len(strings), len(strings[0])
    if is_power_of_two(count) and not is_asked:
        raise SimongaError(
            "ambiguous",
            f"{count:,} strings of {length:,} bits can be read two ways; "
            "pass --layout rows if each is one output f(x), "
            "--layout columns if each is one output bit for every x, "
            "or --layout truth if they are ABC's",
        )
    bits, n = _bit_columns(strings, column), length.bit_length() - 1
    counting = (("0" * 2**k + "1" * 2**k) * 2 ** (n - k - 1) for k in reversed(range(n)))
    spells_x = 0 < n < count and all(map(str.__eq__, strings, counting))
    # The paper prints x above f(x). Aqua, whose lists are JSON, never gives x.
    has_x = spells_x and not column.places.unit
    role = "x" if has_x else "output bits"
    note = f"took the first strings, which spell out x, for {role}; pass --layout columns if so"
    notes: tuple[str, ...] = (note,) if spells_x and not is_asked else ()
    frame = columns.sheet.frame
    has_words_around = column.name or frame.above or frame.below
    if frame.rows and has_words_around and not is_asked:
        notes += ("took each string for one output bit; pass --layout columns if so",)
    if has_x:
        yield Plan(bits[:n], bits[n:], SIDEWAYS, notes)
    else:
        yield Plan([], bits, "one string per output bit", notes)


def hex_string(columns: Selection) -> Iterator[Plan]:
    """Propose that a lone string of hex, such as c56b90ad, has one digit for each output."""
    strings = _long_strings(columns)
    if len(strings) == 1 and re.fullmatch("[0-9a-fA-F]{8,}", strings[0]):
        places = replace(columns.every[0].places, unit="digit")
        digits = Column("", [[f"0x{digit}" for digit in strings[0]]], places)
        note = "took each hex digit for one output; part the outputs by spaces"
        yield Plan([], [digits], "a string of outputs", (note,))


def _long_strings(columns: Selection) -> list[str]:
    """Return the cells of a lone column if each could have a digit for every x, or else none.

    They could if all have one length, which is a power of two and more than their number. But
    nothing else may say what they are: a layout, an output's name, or their being numbers in code.
    """
    column, length = columns.every[0], len(columns.every[0].head[0])
    is_lone = len(columns.every) == 1 and not columns.sheet.turned and not columns.options.layout
    is_outputs = column.typed or names.is_output(column.name)
    is_long = length > column.size and is_power_of_two(length)
    if not is_lone or is_outputs or not is_long:
        return []
    cells = list(column.cells())
    return cells if len(set(map(len, cells))) == 1 else []


def _bit_columns(strings: Sequence[str], column: Column) -> list[Column]:
    """Turn each string of bits into a column with one bit in each row.

    The strings are the cells of this `column`.
    """
    check_row_count(len(strings[0]))
    for row, string in enumerate(strings):
        if len(string) != len(strings[0]):
            cause = f"{quote(string)} is not as long as the first string"
            raise column.places.error("syntax", cause, row)
        if string.strip("01"):
            raise column.places.error("bad-value", f"{quote(string)} is not binary", row)
    bits = rows_as_columns([string[:1] for string in strings], column.places)
    runs = (Digits.from_bits(np.frombuffer(s.encode(), np.uint8)[:, None], "0b") for s in strings)
    return [replace(bit, parts=[run]) for bit, run in zip(bits, runs, strict=True)]
