"""Plain CSV: comments, perhaps a header, and a row `x,f(x)` for each x in order.

Both columns are bit strings of one length each, or both are decimal. Whatever else a file holds,
and whatever could be a slip, is declined and left to the judge.
"""

import re

import numpy as np

from simonga.bits import Integers, is_power_of_two, needed_width
from simonga.read.source.file import File
from simonga.read.tables.exact.rows import bit_rows
from simonga.table import TWO_COLUMNS, Reading, TruthTable

_TOP = re.compile(rb"((?:# [ -~]*\n)*)(x,f\(x\)\n|x,y\n|input,output\n)?(?=0+,)(0+),(\d+)\n")
# Numbers of up to 18 digits surely fit a machine word.
_POWERS_OF_TEN = 10 ** np.arange(1, 18, dtype=np.uint64)
_BITS, _DECIMALS = Reading(TWO_COLUMNS, 2, 2), Reading(TWO_COLUMNS, 10, 10)


def plain_csv(file: File) -> TruthTable | None:
    """Read a small CSV of plain `x,f(x)` rows in order of x, or return None for any other file."""
    if not file.whole or not file.options.is_default:
        return None
    text = file.whole
    # Looking for one byte is far quicker than a replacement that finds nothing.
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n")
    if not text.endswith(b"\n"):
        text += b"\n"
    if not (top := _TOP.match(text)):
        return None
    rows, n, m = text[top.start(3) :], len(top[3]), len(top[4])
    if (values := bit_rows(rows, b"", n, b",", m, b"\n")) is not None:
        table = TruthTable(n, m, values, reading=_BITS)
    elif (values := _decimals(rows)) is not None:
        table = TruthTable(
            len(values).bit_length() - 1, needed_width(values), values, reading=_DECIMALS
        )
    else:
        return None
    for number, comment in enumerate(top[1].decode().splitlines(), 1):
        file.stated.take_comment(comment, number)
    return table


def _decimals(rows: bytes) -> Integers | None:
    """Return the outputs if the rows are plain decimals with x counting upwards, or else None."""
    marks = rows.translate(None, b"0123456789")
    count = len(marks) // 2
    if count < 4 or not is_power_of_two(count) or marks != b",\n" * count:
        return None
    numbers = np.fromstring(rows.replace(b",", b" "), np.uint64, sep=" ")
    # A cell with a leading zero, or one that is too long, has more digits than are counted here.
    digits = len(numbers) + int(_POWERS_OF_TEN.searchsorted(numbers, "right").sum())
    if len(numbers) != len(marks) or digits + len(marks) != len(rows):
        return None
    x, y = numbers[0::2], numbers[1::2]
    if x.tobytes() != np.arange(count, dtype=np.uint64).tobytes():
        return None
    # Outputs that are mostly made of 0 and 1 may be bit strings. The last digits usually
    # rule that out, and are quicker to look at.
    if 2 * np.count_nonzero(y % 10 > 1) >= len(y):
        return y
    like_bits = rows.translate(None, b"01").count(b",\n")
    return y if 2 * like_bits <= len(y) else None
