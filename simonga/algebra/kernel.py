"""The hot path: F_n times a sum of blades, one cache-sized band of rows at a time.

A blade is split into its first n bits, the row, and the rest, the column. F_n leaves the column
alone, and a term in row A adds to every row X of its column

    r(X) * (-1)^(X . key),    key = swap_mask(A), r = the reversion sign.

A key's last bit is always 0, so rows come in pairs that share the sum of the second factors, and
that sum is computed once for each pair. A band is the pairs that share their high bits. Within it,
each term is one sign for the band times a sign for the low bits.
"""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, Literal

import numpy as np

from simonga.algebra.blades import coefficient_type, reversion_signs, swap_mask
from simonga.algebra.walsh import walsh_transform
from simonga.bits import Integers, parity, parity_sign
from simonga.machine import core_count

# This many numbers are worked on at once. Fewer would fit a nearer cache, but threads would then
# queue for the interpreter.
BAND_SIZE = 1 << 20
# With more terms than this in one column, butterflies beat adding up the terms one by one.
MAX_LAYERS = 8
# Up to this size the time goes into calling NumPy, and butterflies make fewer calls.
TINY_GRID = 1 << 16
THREAD_SHARE = 1 << 23
_MAX_THREADS = 8

# Such a function gives the (2^low_bits, width) sums of the numbered band. Each thread needs its
# own.
_BandSums = Callable[[int], Integers]


class FnProduct:
    """The product of F_n and a sum of blades, as a (2^n, width) grid computed on demand.

    Blade i of the sum stands in row `rows[i]` and column `columns[i]`.
    """

    def __init__(self, n: int, rows: Integers, columns: Integers, width: int) -> None:
        self.width = width
        counts = np.bincount(columns, minlength=width)
        depth = int(counts.max())
        self.dtype = coefficient_type(depth)
        keys = swap_mask(rows, n) >> 1
        self._method = (
            _Layers(n - 1, keys, columns, counts)
            if depth <= MAX_LAYERS and width << n > TINY_GRID
            else _Butterflies(n - 1, keys, columns, width, self.dtype)
        )
        row_bits = self._method.low_bits + 1
        self._band_shape = (1 << row_bits, width)
        self._band_count = 1 << (n - row_bits)
        # r(X) over a band depends only on the grade of the band's number, modulo 4.
        even, odd = reversion_signs(row_bits + 1).reshape(2, -1, 2, 1)
        self._reversion = even, odd, -even, -odd

    def bands(self) -> Iterator[Integers]:
        """Yield the grid in bands of rows, from the top down.

        Each band overwrites the one before.
        """
        sums = self._method.start()
        band = np.empty(self._band_shape, self.dtype)
        for number in range(self._band_count):
            self._write(sums, number, band)
            yield band

    def grid(self) -> Integers:
        bands = np.empty((self._band_count, *self._band_shape), self.dtype)
        shares = bands.size // THREAD_SHARE
        # Asking the system for its cores costs more than a small product does.
        threads = min(shares, core_count(), _MAX_THREADS) if shares > 1 else 1

        def fill(share: int) -> None:
            sums = self._method.start()
            for number in range(len(bands) * share // threads, len(bands) * (share + 1) // threads):
                self._write(sums, number, bands[number])

        if threads == 1:
            fill(0)
        else:
            # This is imported late, as small tables should not pay for it at start-up.
            from concurrent.futures import ThreadPoolExecutor

            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(fill, range(threads)))
        return bands.reshape(-1, self.width)

    def _write(self, sums: _BandSums, number: int, band: Integers) -> None:
        signs = self._reversion[number.bit_count() % 4]
        # NumPy is slow on short rows, so a narrow band is walked down its columns.
        order: Literal["F", "C"] = "F" if self.width < 8 else "C"
        np.multiply(sums(number)[:, None], signs, out=band.reshape(-1, 2, self.width), order=order)


class _Layers:
    """A calculator of the sums for a band of the product's rows, if each column has few terms.

    Layer t holds each column's t-th term. A band is the sum, over the layers, of a table for the
    low bits times one row of signs for the band.
    """

    def __init__(self, bits: int, keys: Integers, columns: Integers, counts: Integers) -> None:
        present = np.arange(counts.max()) < counts[:, None]
        layered = np.zeros(present.shape, keys.dtype)
        layered[present] = keys[np.argsort(columns, kind="stable")]
        keys = np.ascontiguousarray(layered.T)[:, None, :]  # (layers, 1, width)
        # The table costs a few bands to build, so even a small grid is cut into several.
        band_size = min(BAND_SIZE // len(keys), len(counts) << bits >> 3)
        self.low_bits = _low_bits(bits, len(counts), band_size)

        self.table = table = np.empty((len(keys), 1 << self.low_bits, len(counts)), np.int8)
        table[:, 0] = present.T
        for bit in range(self.low_bits):
            signs = parity_sign(keys & (1 << bit))
            np.multiply(table[:, : 1 << bit], signs, out=table[:, 1 << bit : 2 << bit])
        # XOR with -2 swaps 1 and -1, faster than a product of bytes. Neighbouring bands differ by
        # a run of low bits, so few of these rows are ever made.
        shift = self.low_bits
        self.flips = cache(lambda changed: -2 * parity(keys & (changed << shift)))

    def start(self) -> _BandSums:
        signs = np.zeros_like(self.table[:, :1])
        terms = np.empty_like(self.table)
        last = 0

        def sums(number: int) -> Integers:
            nonlocal signs, last
            signs ^= self.flips(number ^ last)
            last = number
            total: Integers = np.bitwise_xor(self.table, signs, out=terms)[0]
            for layer in terms[1:]:
                total += layer
            return total

        return sums


class _Butterflies:
    """A calculator of the sums for a band of the product's rows, if a column has many terms.

    It gives each term its sign for the band, and then applies a Walsh transform to the low bits.
    """

    def __init__(
        self, bits: int, keys: Integers, columns: Integers, width: int, dtype: np.dtype[Any]
    ) -> None:
        self.keys, self.width, self.dtype = keys, width, dtype
        # Every band visits every term, so a band is no smaller than their number.
        self.low_bits = _low_bits(bits, width, max(BAND_SIZE // 2, len(keys)))
        self.cells = (keys & ((1 << self.low_bits) - 1)).astype(np.intp)
        self.cells *= width
        np.add(self.cells, columns, out=self.cells, casting="unsafe")

    def start(self) -> _BandSums:
        def sums(number: int) -> Integers:
            signs = parity_sign(self.keys & (number << self.low_bits))
            band = np.zeros(self.width << self.low_bits, self.dtype)
            np.add.at(band, self.cells, signs.astype(self.dtype, copy=False))
            return walsh_transform(band.reshape(-1, self.width))

        return sums


def _low_bits(bits: int, width: int, band_size: int) -> int:
    return min(bits, max(1, band_size // width).bit_length() - 1)
