"""The paper's pipeline, e_0 -> E_n e_0 -> U_f E_n e_0 -> F_n U_f E_n e_0, whole or in slices.

The first three states have at most 2^n terms, each with coefficient 1, so they are held as their
blades: E_n e_0 has one in each row x, and U_f moves it to column f(x). The last state is the
dense one. Every function here gets its part of it from the same kernel.
"""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from simonga import progress
from simonga.algebra.blades import coefficient_type, reversion_sign, swap_mask
from simonga.algebra.kernel import FnProduct
from simonga.algebra.multivector import Multivector
from simonga.algebra.notation import Listing, Term
from simonga.bits import Integers, bit_string, parity
from simonga.errors import SimongaError
from simonga.limits import check_memory
from simonga.simon.gf2 import null_space, span
from simonga.simon.spectrum import one_input_per_coset
from simonga.table import TableOrValues, TruthTable, as_table

FINAL = "F_n U_f E_n e_0"
STATE_NAMES = ("e_0", "E_n e_0", "U_f E_n e_0", FINAL)

BLOCK_SIZE = 1 << 22
_TERMS_AT_ONCE = 1 << 14
# When f takes fewer than one output in this many, the kernel skips the empty columns.
_SPARSE = 16
_FEW_BITS = 9


def final_multivector(table: TableOrValues) -> Multivector:
    """Compute F_n U_f E_n e_0 with all its 2^(n+m) coefficients.

    It is an error if they do not fit in memory.

    >>> print(final_multivector([1, 1]))
    2(e_01 + e_11)
    """
    table = as_table(table, "final_multivector")
    dimension = table.n + table.m
    what = f"the final multivector, with its 2^{dimension} coefficients,"
    # The memory is checked at a byte for each coefficient before the work of setting up, and again
    # once their width is known.
    check_memory(1 << dimension, what)
    product = _product(table)
    check_memory(product.dtype.itemsize << dimension, what)
    try:
        if product.width == 1 << table.m:
            return Multivector(product.grid().reshape(-1))
        grid = np.zeros((1 << table.n, 1 << table.m), product.dtype)
        row = 0
        for band in product.bands():
            grid[row : row + len(band), table.outputs] = band
            row += len(band)
        return Multivector(grid.reshape(-1))
    except MemoryError:
        raise SimongaError("limit", f"{what} does not fit in memory") from None


def final_blocks(table: TruthTable) -> Iterator[Integers]:
    """Yield all the coefficients of the final multivector in order, in flat blocks.

    Each block may overwrite the one before.
    """
    product = _product(table)
    if product.width == 1 << table.m:
        yield from (band.reshape(-1) for band in product.bands())
        return
    width = min(1 << table.m, BLOCK_SIZE)
    height = BLOCK_SIZE // width
    outputs = table.outputs.astype(np.int64)
    for band in product.bands():
        for row in range(0, len(band), height):
            rows = band[row : row + height]
            for left in range(0, 1 << table.m, width):
                inside = slice(*np.searchsorted(outputs, [left, left + width]))
                block = np.zeros((len(rows), width), product.dtype)
                block[:, outputs[inside] - left] = rows[:, inside]
                yield block.reshape(-1)


def final_bytes(table: TruthTable) -> int:
    """Return the number of bytes that all the coefficients of the final multivector take.

    No coefficient is larger than the number of inputs that share its column.
    """
    return coefficient_type(int(np.bincount(table.ranks).max())).itemsize << table.n + table.m


def final_column(table: TruthTable) -> Integers:
    """Compute the 2^n final amplitudes of the blades that end with f(0)."""
    (rows,) = (table.values == table.values[0]).nonzero()
    if table.n <= _FEW_BITS:
        column: Integers = np.add.reduce(
            _signs_by_input(table.n).take(rows, axis=0), dtype=np.int16
        )
        return column
    return (
        FnProduct(table.n, rows.astype(np.uint32), np.zeros(len(rows), np.uint8), 1)
        .grid()
        .reshape(-1)
    )


def final_grid(table: TruthTable) -> Integers:
    """Compute the final amplitudes as a grid of 2^n rows, with a column for each output of f.

    The columns are those of `table.outputs`, as all others are empty.
    """
    return _compact_product(table).grid()


def input_signs(n: int) -> Integers:
    """Compute the sign that each input x adds to each row X of its output's column, at [X, x]."""
    inputs = np.arange(1 << n, dtype=np.uint32)
    return FnProduct(n, inputs, inputs, 1 << n).grid()


@cache
def _signs_by_input(n: int) -> Integers:
    """Return `input_signs` with a row for each input, from a cache.

    This serves small n, where setting up the kernel would take longer than all else.
    """
    return np.ascontiguousarray(input_signs(n).T, np.int16)


def final_terms(
    table: TruthTable, limit: int | None = None, periods: Sequence[str] = ()
) -> Iterator[Term]:
    """Yield up to `limit` non-zero terms of the final multivector, in ascending blade order.

    `periods` must be the echelon basis of the periods of f, or be empty. It lets the rows that hold
    no term be skipped.
    """
    outputs, kept_rows, scale = table.outputs, None, 1
    if limit is not None and 0 < limit < len(outputs):
        # Row 0 counts each output's inputs, so it has a term in each of these first columns.
        outputs = outputs[:limit]
        rows = np.flatnonzero(table.values <= outputs[-1]).astype(np.uint32)
        product = FnProduct(table.n, rows, np.searchsorted(outputs, table.values[rows]), limit)
    elif len(periods) > 1:
        product, kept_rows = _product_without_empty_rows(table, [int(t, 2) for t in periods])
        scale = 1 << len(periods)
    else:
        product = _compact_product(table)
    left = product.width << table.n if limit is None else limit
    height = len(table.values if kept_rows is None else kept_rows)
    spelling, top = f"0{table.n + table.m}b", 0
    for band in product.bands():
        cells = np.flatnonzero(band != 0)[: min(left, band.size)]
        for start in range(0, len(cells), _TERMS_AT_ONCE):
            row, column = np.divmod(cells[start : start + _TERMS_AT_ONCE], product.width)
            amplitudes, row = band[row, column].astype(np.int64) * scale, top + row
            if kept_rows is not None:
                amplitudes *= reversion_sign(row) * reversion_sign(kept_rows[row])
                row = kept_rows[row]
            found = row.tolist(), outputs[column].tolist(), amplitudes.tolist()
            for x, y, coefficient in zip(*found, strict=True):
                yield format(x << table.m | y, spelling), coefficient
            done = top * product.width + int(cells[start : start + _TERMS_AT_ONCE][-1])
            if limit is None:
                progress.advance("Listing terms", done, product.width * height)
            else:
                progress.advance("Listing terms", limit - left + start, limit)
        left -= len(cells)
        if not left:
            return
        top += len(band)


def list_states(
    table: TruthTable, limit: int | None, periods: Sequence[str] = (), *, steps: bool = True
) -> dict[str, Listing]:
    """List the first terms of each state of the pipeline, by the state's name.

    Without `steps`, only the final state is listed. `periods` is a basis of the periods of f.
    """
    ahead = None if limit is None else limit + 1
    states = {}
    if steps:
        rows = range(1 << table.n)[:ahead]
        blades = (
            iter([0]),
            (x << table.m for x in rows),
            (x << table.m | int(table.values[x]) for x in rows),
        )
        for name, state in zip(STATE_NAMES, blades, strict=False):
            terms = ((bit_string(blade, table.n + table.m), 1) for blade in state)
            states[name] = Listing(terms, limit)
    # Each period pairs off the terms of every amplitude, so 2^periods divides them all.
    states[FINAL] = Listing(final_terms(table, ahead, periods), limit, divisor=1 << len(periods))
    return states


def _product(table: TruthTable) -> FnProduct:
    """Set up the final product over all 2^m columns, or over `table.outputs` if those are few."""
    if len(table.outputs) * _SPARSE < 1 << table.m:
        return _compact_product(table)
    rows = np.arange(1 << table.n, dtype=np.uint32)
    return FnProduct(table.n, rows, table.values, 1 << table.m)


def _compact_product(table: TruthTable) -> FnProduct:
    rows = np.arange(1 << table.n, dtype=np.uint32)
    return FnProduct(table.n, rows, table.ranks, len(table.outputs))


def _product_without_empty_rows(
    table: TruthTable, periods: list[int]
) -> tuple[FnProduct, Integers]:
    """Set up a smaller final product that skips the rows which the periods leave empty.

    Return it with the rows X for which its own rows stand.

    A row is empty unless X.key(t) = 0 for every period t. In the others, all inputs of a coset have
    one sign, so one of them stands for all, with its key written in a basis of those rows.
    """
    basis = null_space(swap_mask(np.array(periods), table.n).tolist(), table.n)
    inputs = one_input_per_coset(np.arange(1 << table.n, dtype=np.uint32), periods)
    keys, small_keys = swap_mask(inputs, table.n), np.zeros(len(inputs), np.uint32)
    for vector in basis:
        small_keys = small_keys << 1 | parity(keys & vector).view(np.uint8)
    # This undoes `swap_mask`, and so gives the blades that have the small keys.
    rows = small_keys ^ small_keys >> 1
    return FnProduct(len(basis), rows, table.ranks[inputs], len(table.outputs)), span(basis)
