"""What is true of all the terms of the final multivector, without listing them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simonga.simon.pipeline import final_grid
from simonga.table import TruthTable

# Up to this many amplitudes take a few milliseconds at most to compute and count.
_CHEAP_AMPLITUDES = 1 << 18


@dataclass(frozen=True)
class Census:
    """A summary of all the non-zero terms of the final multivector.

    There are `count` of them, of sizes from `smallest` to `largest`. `rows` and `columns` say how
    many rows and columns of the grid they stand in.
    """

    count: int
    smallest: int
    largest: int
    rows: int
    columns: int


def census_of(table: TruthTable, periods: Sequence[str]) -> Census | None:
    """Summarise the final multivector's terms exactly, or return None if that would be slow.

    `periods` is a basis of the periods of f.
    """
    size, columns = 1 << len(periods), len(table.outputs)
    if columns * size == len(table.values):
        # Only periods make inputs collide. Each empties half of the rows, except for 10..0.
        ignores_first_bit = table.values[0] == table.values[len(table.values) // 2]
        rows = columns * (2 if ignores_first_bit else 1)
        return Census(rows * columns, size, size, rows, columns)
    if columns << table.n > _CHEAP_AMPLITUDES:
        return None
    grid = np.abs(final_grid(table))
    sizes, rows = grid[grid > 0], int(np.count_nonzero(grid.any(axis=1)))
    return Census(len(sizes), int(sizes.min()), int(sizes.max()), rows, columns)


def fewest_terms(table: TruthTable, census: Census | None) -> int:
    """Return a lower bound on the number of the final multivector's terms.

    With a census it is the exact number. Otherwise it is the square of the number of outputs, as
    the column of an output with c inputs has at least 2^n / c terms.
    """
    return census.count if census else len(table.outputs) ** 2
