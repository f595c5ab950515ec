"""Sheets in which a row is not one input: sideways tables, lists, grids and strings of bits."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.formats import names
from simonga.formats.cells import is_pattern, plain
from simonga.formats.digits import Digits
from simonga.formats.plan.roles import Plan
from simonga.formats.sheet import MAX_TURNED_ROWS, Column, Places, Sheet
from simonga.limits import check_row_count

SIDEWAYS = "one input per column"
_BITMAPS = "one string per output bit"
_GRID = 16


def turned(columns: Sequence[Column]) -> list[Column]:
    rows = list(zip(*(column.cells() for column in columns), strict=True))
    return Sheet.from_turned_rows(rows, columns[0].places, None, [columns[0].typed]).columns


def may_be_sideways(columns: Sequence[Column]) -> bool:
    """Whether the first row counts upwards, as x or its first bit does in a printed table."""
    if columns[0].name is not None or columns[0].size > MAX_TURNED_ROWS:
        return False
    first = [column.head[0].lower() for column in columns]
    if any(re.search(r"\.\d+e[-+]\d\d$", cell) for cell in first):
        first = [cell.partition("e")[2] + cell for cell in first]
    ascending = first == sorted(first, key=lambda cell: (len(cell), cell))
    return len(first) >= 4 and is_power_of_two(len(first)) and ascending and first[0] != first[-1]


def list_plan(columns: Sequence[Column]) -> Plan:
    """All values in reading order."""
    if len(columns) == 1:
        return Plan([], columns)
    cells = list(chain.from_iterable(zip(*(column.cells() for column in columns), strict=True)))
    first = columns[0]
    lines = [[first.places.line_of(row) or 0] * len(columns) for row in range(first.size)]
    return Plan(
        [],
        [Column(None, [cells], Places(lines if first.places.runs else (), "value"), first.typed)],
    )


def byte_grid_plan(columns: Sequence[Column]) -> Plan | None:
    """An S-box of 256 values as ciphers print it, perhaps with its rows numbered."""
    if len(columns) == _GRID + 1 and columns[0].size == _GRID:
        labels = [re.sub("^0x|^0*(?=.)|[x_]$", "", cell.lower()) for cell in columns[0].head]
        steps = (
            [f"{i:x}" for i in range(16)],
            [f"{i}" for i in range(16)],
            [f"{16 * i:x}" for i in range(16)],
        )
        columns = columns[labels in steps :]
    if (len(columns), columns[0].size) != (_GRID, _GRID):
        return None
    if (
        sum(
            all(map(is_pattern, column.head))
            or {*map(plain, column.head)} <= {"t", "f", "true", "false"}
            for column in columns
        )
        >= 4
    ):
        return None
    note = "read the 16 by 16 grid row by row; --layout list says that this is meant"
    return replace(list_plan(columns), title="a grid, row by row", notes=(note,))


def string_plan(column: Column, layout: str | None) -> Plan | None:
    """For a lone column whose strings each span all inputs, or None if its cells are outputs."""
    if layout == "truth":
        return _truth_plan(column)
    count, length = column.size, len(column.head[0])
    if layout != "columns":
        if layout or column.typed or names.is_output(column.name) or length <= count:
            return None
        cells = list(column.cells())
        if not is_power_of_two(length) or len(set(map(len, cells))) > 1:
            return None
        if "".join(cells).strip("01"):
            return _hex_string_plan(column) if count == 1 and length >= 8 else None
        if is_power_of_two(count):
            raise SimongaError(
                "ambiguous",
                f"{count:,} strings of {length:,} bits can be read two ways; pass --layout rows if "
                "each is one output f(x), --layout columns if each is one output bit for every x, "
                "or --layout truth if they are ABC's",
            )
    strings = list(column.cells())
    bits = _bit_columns(strings, column)
    n = length.bit_length() - 1
    counting = (("0" * 2**k + "1" * 2**k) * 2 ** (n - k - 1) for k in reversed(range(n)))
    if not 0 < n < count or not all(map(str.__eq__, strings, counting)):
        return Plan([], bits, title=_BITMAPS)
    # The paper prints x above f(x). Aqua, whose lists are JSON, never gives x.
    if column.places.unit:
        note = "the first strings spell out x; if they are not output bits, remove them"
        return Plan([], bits, title=_BITMAPS, notes=(note,))
    note = "took the first strings for x, which they spell out, and the others for f(x)"
    return Plan(bits[:n], bits[n:], title=SIDEWAYS, notes=(note,))


def _hex_string_plan(column: Column) -> Plan | None:
    if not re.fullmatch("[0-9a-fA-F]+", string := column.head[0]):
        return None
    note = "took each hex digit for one output; if two digits make one, part the outputs by spaces"
    digits = Column(
        None, [[f"0x{digit}" for digit in string]], replace(column.places, unit="digit")
    )
    return Plan([], [digits], title="a string of outputs", notes=(note,))


def _truth_plan(column: Column) -> Plan:
    """ABC writes the lowest output first, and f(1..1) leftmost, in binary or in hex."""
    strings = [cell.lower() for cell in column.cells()]
    if "".join(strings).strip("01"):
        for row, string in enumerate(strings):
            if not re.fullmatch("(?:0x)?[0-9a-f]+", string):
                raise column.places.error("bad-value", f"{quote(string)} is not binary or hex", row)
        digits = [string.removeprefix("0x") for string in strings]
        strings = [format(int(text, 16), f"0{4 * len(text)}b") for text in digits]
    bits = _bit_columns([string[::-1] for string in strings], column)
    return Plan([], bits[::-1], title="ABC's truth strings")


def _bit_columns(strings: Sequence[str], column: Column) -> list[Column]:
    check_row_count(len(strings[0]))
    for row, string in enumerate(strings):
        if len(string) != len(strings[0]):
            raise column.places.error(
                "syntax", f"{quote(string)} is not as long as the first string", row
            )
        if string.strip("01"):
            raise column.places.error("bad-value", f"{quote(string)} is not binary", row)
    sheet = Sheet.from_turned_rows([string[:1] for string in strings], column.places)
    runs = (Digits.from_bits(np.frombuffer(s.encode(), np.uint8)[:, None], "") for s in strings)
    return [replace(bit, parts=[run]) for bit, run in zip(sheet.columns, runs, strict=True)]
