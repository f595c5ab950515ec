"""This module turns columns of cells into the numbers of the inputs and of the outputs.

>>> read_inputs([Column.of("a", "0 0 1 1"), Column.of("b", "F T F T")]).values.tolist()
[0, 1, 2, 3]
"""

from collections.abc import Sequence

import numpy as np

from simonga.bits import needed_width, pack_digits
from simonga.errors import counted, quote
from simonga.limits import check_size
from simonga.names import bus_width
from simonga.read.sheet.columns import Column
from simonga.read.sheet.digits import side_by_side
from simonga.read.sheet.numerals import Numerals, has_wildcards, tidy
from simonga.read.tables.coverage import Field

# Decimal numbers this long are hardly ever made of 0 and 1 alone.
TELLING_LENGTH = 4


def read_inputs(columns: Sequence[Column]) -> Field:
    """Read the columns of x as one number for each row.

    A single column is read in the lowest radix that its digits allow, as no other could cover 0 to
    2^n - 1.
    """
    if len(columns) > 1 or has_wildcards(column := tidy(columns[0], "input"), "input"):
        return bits_field(columns, "input")
    found, n = Numerals(column), column.size.bit_length() - 1
    found.refuse(found.typos(), "the input {} is not binary, though the others are")
    if found.radix == 2 and column.size == 1 << n and found.shortest <= n < found.longest:
        cause = f"the input {{}} has too many digits: {1 << n:,} rows take {counted(n, 'bit')}"
        found.refuse(found.longer(n), cause)
    return number_field(found, found.radix)


def output_radix(found: Numerals, inputs: Field | None) -> int:
    """Choose the radix of outputs that have no prefix, by the first of these rules that applies.

    1. They are hex if they have a letter, or their header's width says so.
    2. Numbers in code are decimal, unless the inputs are bit strings that lost their zeros.
    3. With a digit from 2 to 9, they are decimal, or hex if the inputs are.
    4. With a leading zero, or many digits, they are binary.
    5. They have the inputs' radix, and are binary if there are no inputs.
    """
    if found.radix == 16 or is_hex_bus(found):
        return 16
    if found.typed and not (inputs and inputs.zeros_dropped):
        return 10
    followed = inputs.radix if inputs else 2
    if found.others:
        return max(followed, 10)
    return 2 if found.padded or found.longest >= TELLING_LENGTH else followed


def is_hex_bus(found: Numerals) -> bool:
    """Tell whether a column named like D[7..0] has one digit for each four of its bits.

    Logisim may write a bus so, in hex.
    """
    width = bus_width(found.column.name) or 0
    return width > 1 and found.shortest == found.longest == (width + 3) // 4


def number_field(found: Numerals, radix: int) -> Field:
    """Read a column's cells as numbers in this radix, and give them a width in bits.

    Bit strings keep their written width, and other numbers are as wide as the largest.
    """
    values = found.numbers(radix)
    if radix == 2:
        return Field(values, found.longest, 2, found.shortest < found.longest and not found.prefix)
    return Field(values, needed_width(values), radix)


def bits_field(columns: Sequence[Column], role: str) -> Field:
    """Join columns of bits into one number for each row, from the left.

    `role` is "input" or "output".
    """
    fields = [_bus(tidy(column, role), role) for column in columns]
    widths, line = [field.width for field in fields], columns[0].places.line_of(0)
    check_size(*((sum(widths), 1) if role == "input" else (1, sum(widths))), line)
    open_bits = None
    if any(field.open_bits is not None for field in fields):
        masks = [0 * f.values if f.open_bits is None else f.open_bits for f in fields]
        open_bits = side_by_side(masks, widths)
    values = side_by_side([field.values for field in fields], widths)
    notes = tuple(note for field in fields for note in field.notes)
    return Field(values, sum(widths), 2, open_bits=open_bits, notes=notes)


def _bus(column: Column, role: str) -> Field:
    """Read one of several columns of bits as numbers.

    The column is as wide as its name says, as D[1..0] does, or else as its cells.
    """
    width = bus_width(column.name)
    if has_wildcards(column, role):
        text = np.frombuffer("".join(column.cells()).encode(), np.uint8).reshape(column.size, -1)
        fixed, is_open = text == ord("1"), (text == ord("x")) | (text == ord("-"))
        note = f"{quote(column.name)} has {width} bits; write a digit for each"
        notes = () if width in (None, text.shape[1]) else (note,)
        return Field(pack_digits(fixed), text.shape[1], 2, False, pack_digits(is_open), notes)
    found = Numerals(column)
    if width:
        values = found.numbers(found.radix if found.prefix else 16 if is_hex_bus(found) else 2)
        if int(values.max()) >> width:
            cause = f"the {role} does not fit the {counted(width, 'bit')} that its header gives"
            raise column.places.error("bad-value", cause, int(values.argmax()))
        return Field(values, width, 2)
    cause = f"{{}} is not bits, as each of several {role} columns must be; write it in binary"
    found.refuse(found.above(2 if found.prefix != "0x" else 0), cause)
    found.refuse_uneven("write them all at one length")
    return number_field(found, 2)
