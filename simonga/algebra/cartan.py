"""Cartan's representation: blades as tensor products of Pauli matrices.

Every sign here comes from multiplying matrices. Nothing is shared with the dense engine, so that
each checks the other. Entries are Gaussian integers far below 2^53, exact in complex doubles.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, reduce

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.complex128]


@dataclass(frozen=True)
class Monomial:
    """A matrix with one non-zero entry in each row: `entries[r]`, in column `columns[r]`."""

    columns: NDArray[np.intp]
    entries: Matrix

    def __matmul__(self, other: "Monomial") -> "Monomial":
        return Monomial(other.columns[self.columns], self.entries * other.entries[self.columns])

    def tensor(self, other: "Monomial") -> "Monomial":
        columns = np.add.outer(self.columns * len(other.columns), other.columns)
        return Monomial(columns.ravel(), np.outer(self.entries, other.entries).ravel())


_UNIT = Monomial(np.array([0, 1]), np.array([1, 1], complex))
_SIGMA_1 = Monomial(np.array([1, 0]), np.array([1, 1], complex))
_SIGMA_2 = Monomial(np.array([1, 0]), np.array([-1j, 1j], complex))
_SIGMA_3 = Monomial(np.array([0, 1]), np.array([1, -1], complex))


@cache
def generators(dimension: int) -> tuple[Monomial, ...]:
    """Return the matrices of the basis vectors e_1, e_2, and so on.

    Each is a tensor product of `dimension` factors, as in the paper, though half as many would do.
    """
    return tuple(
        reduce(Monomial.tensor, [_SIGMA_1] * (dimension - k) + [sigma] + [_UNIT] * (k - 1))
        for k in range(1, dimension + 1)
        for sigma in (_SIGMA_3, _SIGMA_2)
    )[:dimension]


def blade_matrix(blade: int, dimension: int, *, reverse: bool = False) -> Monomial:
    bits = f"{blade:0{dimension}b}"
    factors = [e for e, bit in zip(generators(dimension), bits, strict=True) if bit == "1"]
    identity = Monomial(np.arange(1 << dimension), np.ones(1 << dimension, complex))
    return reduce(Monomial.__matmul__, factors[::-1] if reverse else factors, identity)


def sum_matrix(blades: Iterable[int], dimension: int, *, reverse: bool = False) -> Matrix:
    total = np.zeros((1 << dimension, 1 << dimension), complex)
    rows = np.arange(1 << dimension)
    for blade in blades:
        term = blade_matrix(blade, dimension, reverse=reverse)
        total[rows, term.columns] += term.entries
    return total


def traces_and_amplitudes(matrix: Matrix) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the trace Tr(e_A matrix) and the amplitude of every blade A.

    The amplitude is that trace divided by Tr(e_A e_A).
    """
    size = len(matrix)
    rows = np.arange(size)
    traces, squares = np.empty((2, size), np.int64)
    for blade in range(size):
        e = blade_matrix(blade, size.bit_length() - 1)
        traces[blade] = (e.entries * matrix[e.columns, rows]).sum().real
        squares[blade] = (e @ e).entries.sum().real
    return traces, traces // squares
