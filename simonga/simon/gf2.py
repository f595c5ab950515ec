"""Linear algebra over GF(2), on rows that are bitmasks."""

from collections.abc import Iterable, Sequence

import numpy as np

from simonga.bits import Integers


def echelon(rows: Iterable[int]) -> list[int]:
    """Return the reduced row echelon basis of the rows' span, with the largest vector first.

    >>> echelon([0b110, 0b011, 0b101])
    [5, 3]
    """
    basis: list[int] = []
    for row in rows:
        for known in basis:
            row = min(row, row ^ known)
        if row:
            basis = [*(min(known, known ^ row) for known in basis), row]
    return sorted(basis, reverse=True)


def null_space(rows: Iterable[int], n: int) -> list[int]:
    """Return the echelon basis of the n-bit vectors whose dot product with every row is 0."""
    pivots = {row.bit_length() - 1: row for row in echelon(rows)}
    return echelon(
        1 << free | sum(1 << pivot for pivot, row in pivots.items() if row >> free & 1)
        for free in range(n)
        if free not in pivots
    )


def span(basis: Sequence[int]) -> Integers:
    """List every XOR of the basis vectors.

    The bits of a place in the list say which vectors it holds, and the highest bit stands for the
    first vector.

    >>> span([0b101, 0b011]).tolist()
    [0, 3, 5, 6]
    """
    vectors = np.zeros(1 << len(basis), np.uint32)
    for bit, vector in enumerate(reversed(basis)):
        vectors[1 << bit : 2 << bit] = vectors[: 1 << bit] ^ vector
    return vectors
