"""Rows of bit strings with x counting upwards, as plain CSV and plain JSON hold them."""

from functools import lru_cache

import numpy as np

from simonga.bits import Integers, pack_digits, unpack_digits
from simonga.limits import MAX_INPUT_BITS, MAX_OUTPUT_BITS

_FEW = 4


def bit_rows(
    text: bytes, before: bytes, n: int, between: bytes, m: int, after: bytes
) -> Integers | None:
    """Return the outputs if the text is just 2^n rows of bits in order of x, or else None.

    Each row is `before`, n bits of x, `between`, m bits of f(x), and `after`. Outputs that hold a
    copy of x give None too.
    """
    size = len(before) + n + len(between) + m + len(after)
    if n > MAX_INPUT_BITS or m > MAX_OUTPUT_BITS or len(text) != size << n:
        return None
    rows = np.frombuffer(text, np.uint8).reshape(-1, size)
    free, expected = _model(before, n, between, m, after)
    if (rows | free).tobytes() != expected:
        return None
    values = pack_digits(rows[:, size - len(after) - m : size - len(after)])
    return None if holds_a_copy_of_x(range(1 << n), n, values, m) else values


@lru_cache(maxsize=4)
def _model(before: bytes, n: int, between: bytes, m: int, after: bytes) -> tuple[Integers, bytes]:
    """Return a mask for the bits of f(x) in the rows, and the rows with all those bits set.

    ORing the mask into any well-formed rows gives the second result.
    """
    marks = before + b"0" * n + between
    rows = np.tile(np.frombuffer(marks + b"1" * m + after, np.uint8), (1 << n, 1))
    rows[:, len(before) : len(before) + n] = unpack_digits(np.arange(1 << n), n)
    free = np.zeros_like(rows)
    free[:, len(marks) : len(marks) + m] = 1
    return free, rows.tobytes()


def holds_a_copy_of_x(x: Integers | range, n: int, y: Integers, m: int) -> bool:
    """Tell whether the outputs y are wider than x, and begin or end with their x in every row.

    They then look like an oracle's whole state, |x>|f(x)>, which is 1-to-1 whatever f is. For n <=
    2 the answer is always no.
    """
    return m > n > 2 and all(
        np.array_equal(y[part] >> m - n, x[part]) or np.array_equal(y[part] % (1 << n), x[part])
        for part in (slice(_FEW), slice(None))
    )
