"""The Walsh transform: one butterfly pass for each bit of the row number."""

import numpy as np

from simonga.bits import Integers

# NumPy is slow on contiguous runs shorter than this.
_SHORT_RUN = 64


def walsh_transform(grid: Integers) -> Integers:
    """Return the Walsh transform of each column of a (2^k, width) grid.

    Row X of the result is the sum over all rows A of (-1)^(X.A) grid[A]. The dtype must hold the
    sum of a column's absolute values. `grid` serves as scratch space, so its contents are lost.
    """
    rows, width = grid.shape
    bits = rows.bit_length() - 1
    if width >= _SHORT_RUN or grid.size <= _SHORT_RUN**2:
        return _leading_passes(grid, bits)
    # Passes over the low bits would work on short runs, so those bits take a turn in front.
    for count in (bits // 2, bits - bits // 2):
        grid = _leading_passes(grid, count).reshape(1 << count, -1, width)
        grid = np.ascontiguousarray(grid.swapaxes(0, 1))
    return grid.reshape(rows, width)


def _leading_passes(grid: Integers, count: int) -> Integers:
    spare = np.empty_like(grid)
    for bit in range(count):
        halves, result = grid.reshape(1 << bit, 2, -1), spare.reshape(1 << bit, 2, -1)
        np.add(halves[:, 0], halves[:, 1], out=result[:, 0])
        np.subtract(halves[:, 0], halves[:, 1], out=result[:, 1])
        grid, spare = spare, grid
    return grid
