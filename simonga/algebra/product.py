"""The geometric product of two coefficient vectors: term by term, or through matrices.

In dimension 2k the algebra is that of the 2^k by 2^k complex matrices, where each blade is a phase
times a Pauli string X^a Z^b. Such a string has the entry (-1)^(b.c) in row c XOR a of column c, so
coefficients become a matrix by a scatter and a Walsh transform along b, and return the same way.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simonga.algebra.blades import swap_mask
from simonga.algebra.walsh import walsh_transform
from simonga.bits import Integers, parity, parity_sign
from simonga.limits import check_memory

# These costs are rough nanoseconds, of which only the ratios matter.
_PAIR_COST, _LOOP_COST = 8, 8_000
_MULTIPLY_COST, _ENTRY_COST, _SET_UP_COST = 0.2, 200, 400_000
_BYTES_PER_ENTRY = 128
# This is half of 2^53, which leaves a margin for the rounding of the bound itself.
_EXACT_DOUBLES = 2.0**52


def geometric_product(left: Integers, right: Integers, dtype: np.dtype[Any]) -> Integers:
    """Multiply two coefficient vectors term by term or through matrices, whichever is cheaper.

    `dtype` must hold every coefficient of the result.
    """
    dimension = len(left).bit_length() - 1
    counts, side = (np.count_nonzero(left), np.count_nonzero(right)), 1 << (dimension + 1) // 2
    by_terms_cost = int(min(counts)) * (_LOOP_COST + _PAIR_COST * int(max(counts)))
    matrix_cost = _SET_UP_COST + side**2 * (_ENTRY_COST + _MULTIPLY_COST * side)
    # Large coefficients are split, which takes about four products.
    if by_terms_cost <= matrix_cost or by_terms_cost <= matrix_cost * (
        1 if _is_exact_in_doubles(left, right, side) else 4
    ):
        return by_terms(left, right, dtype)
    check_memory(_BYTES_PER_ENTRY * side**2, f"a dense product in dimension {dimension}")
    return by_matrices(left, right).astype(dtype, copy=False)


def by_terms(left: Integers, right: Integers, dtype: np.dtype[Any]) -> Integers:
    a, b = np.flatnonzero(left), np.flatnonzero(right)
    x, y = left[a].astype(dtype), right[b].astype(dtype)
    masks = swap_mask(a, len(left).bit_length() - 1)
    product = np.zeros(len(left), dtype)
    # Loop over the factor with fewer terms; the other is handled as a whole.
    if len(a) <= len(b):
        for blade, mask, value in zip(a, masks, x, strict=True):
            product[blade ^ b] += value * y * parity_sign(mask & b)
    else:
        for blade, value in zip(b, y, strict=True):
            product[a ^ blade] += x * value * parity_sign(masks & blade)
    return product


def by_matrices(left: Integers, right: Integers) -> Integers:
    return _split_product(left, right, _Pauli(len(left).bit_length() - 1))


def _split_product(left: Integers, right: Integers, pauli: "_Pauli") -> Integers:
    """Multiply two coefficient vectors through matrices, exactly even if they are large.

    The factor with the larger coefficients is cut into its high and low bits, again and again,
    until doubles hold every sum exactly.
    """
    if _is_exact_in_doubles(left, right, pauli.side):
        # The matrices are held transposed, which turns the order round.
        return pauli.coefficients(pauli.matrix(right) @ pauli.matrix(left))
    factors = [left.astype(np.int64), right.astype(np.int64)]
    widths = [int(np.abs(factor).max()).bit_length() for factor in factors]
    shift, cut = max(widths) // 2, widths.index(max(widths))
    high, low = (
        _split_product(*factors[:cut], half, *factors[cut + 1 :], pauli)  # type: ignore[call-arg, arg-type]
        for half in (factors[cut] >> shift, factors[cut] & (1 << shift) - 1)
    )
    # A part may wrap at 64 bits, but their sum is known to fit, and so comes out right.
    product: Integers = (high << shift) + low
    return product


def _is_exact_in_doubles(left: Integers, right: Integers, side: int) -> bool:
    """Tell whether doubles hold every partial sum of the product by matrices exactly.

    By Cauchy-Schwarz, no such sum passes `side` times the two norms.
    """
    squares = (float(np.einsum("i,i", v, v, dtype=float, casting="unsafe")) for v in (left, right))
    return side * math.sqrt(math.prod(squares)) < _EXACT_DOUBLES


class _Pauli:
    """A converter between coefficient vectors of one dimension and complex matrices.

    An odd dimension is treated as the subalgebra of the next one that lacks its last vector.
    """

    def __init__(self, dimension: int) -> None:
        qubits = (dimension + 1) // 2
        self.side = side = 1 << qubits
        # These hold, for each blade, the place b * side + a of its Pauli string, and its power of
        # i.
        places, powers = np.zeros(1 << dimension, np.intp), np.zeros(1 << dimension, np.int8)
        for bit in range(dimension):
            # By Jordan and Wigner, a vector is X or Y = iXZ on one qubit, and Z on those below.
            qubit, is_y = divmod(bit, 2)
            a, b, known = 1 << qubit, (1 << qubit + is_y) - 1, slice(1 << bit)
            places[1 << bit : 2 << bit] = places[known] ^ (b * side + a)
            powers[1 << bit : 2 << bit] = powers[known] + is_y + 2 * parity(places[known] & b)
        # Each blade is one of the two doubles of a complex number, with a sign.
        self._slots, self._signs = 2 * places + (powers & 1), 1 - (powers & 2)
        line = np.arange(side)
        self._diagonals = (line * (side + 1))[:, None] ^ line

    def matrix(self, coefficients: Integers) -> NDArray[np.complex128]:
        # No sum passes `side` coefficients, and narrow integers are transformed much faster.
        peak = max(int(coefficients.max()), -int(coefficients.min()))
        strings = np.zeros(
            2 * self.side**2, np.min_scalar_type(-peak * self.side - 1) if peak < 1 << 40 else float
        )
        strings[self._slots] = coefficients.astype(strings.dtype) * self._signs
        columns = walsh_transform(strings.reshape(self.side, -1))
        entries = columns.view(f"V{2 * columns.itemsize}").take(self._diagonals)
        return entries.view(columns.dtype).astype(float).view(complex)

    def coefficients(self, matrix: NDArray[np.complex128]) -> Integers:
        strings = walsh_transform(matrix.take(self._diagonals).view(float))
        found: Integers = strings.take(self._slots).astype(np.int64)
        found >>= self.side.bit_length() - 1
        found *= self._signs
        return found
