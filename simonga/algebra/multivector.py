"""A multivector as one dense vector of integers."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from simonga.algebra.blades import coefficient_type, reversion_signs
from simonga.algebra.notation import Listing, Term
from simonga.algebra.product import geometric_product
from simonga.bits import Integers, bit_string, is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.limits import check_memory

_PRINTED_TERMS = 4096
_SCAN_SIZE = 1 << 16


class Multivector:
    """An element of the Euclidean geometric algebra, with exact integer coefficients.

    `coefficients[i]` belongs to the blade that is i in binary, with e_1 leftmost. Results are
    widened as needed and never wrap.

    >>> e1, e2 = Multivector.from_terms({"10": 1}), Multivector.from_terms({"01": 1})
    >>> print(2 * e2 * (e1 + e2))
    2(e_00 - e_11)
    """

    # This makes a NumPy integer on the left of an operator defer to this class.
    __array_ufunc__ = None

    def __init__(self, coefficients: ArrayLike) -> None:
        array = np.asarray(coefficients)
        if array.dtype.kind not in "iu" or array.ndim != 1 or not is_power_of_two(array.size):
            raise SimongaError(
                "bad-value",
                "a multivector takes a flat array of 2, 4, 8, ... integers of at most 64 bits; "
                f"found shape {array.shape} and dtype {array.dtype}",
            )
        self.coefficients: Integers = array
        self.dimension = array.size.bit_length() - 1

    @classmethod
    def from_terms(cls, terms: Mapping[str, int]) -> "Multivector":
        """Make a multivector from a mapping of blades, written as bit strings, to coefficients.

        The length of the bit strings is the dimension.
        """
        if not terms or not all(isinstance(value, int | np.integer) for value in terms.values()):
            raise SimongaError("bad-value", "give at least one blade, and integer coefficients")
        dimension = len(str(next(iter(terms))))
        dtype = coefficient_type(max(abs(int(value)) for value in terms.values()))
        check_memory(dtype.itemsize << dimension, f"a multivector of dimension {dimension}")
        coefficients = np.zeros(1 << dimension, dtype)
        for blade, value in terms.items():
            coefficients[_index(blade, dimension)] = value
        return cls(coefficients)

    def __getitem__(self, blade: str) -> int:
        return int(self.coefficients[_index(blade, self.dimension)])

    def terms(self) -> Iterator[Term]:
        """Yield the non-zero (blade, coefficient) pairs, in ascending blade order."""
        for start in range(0, self.coefficients.size, _SCAN_SIZE):
            piece = self.coefficients[start : start + _SCAN_SIZE]
            for offset in np.flatnonzero(piece).tolist():
                yield bit_string(start + offset, self.dimension), int(piece[offset])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | np.integer):
            return int(self.coefficients[0]) == int(other) and not self.coefficients[1:].any()
        if not isinstance(other, Multivector):
            return NotImplemented
        return np.array_equal(self.coefficients, other.coefficients)

    def __bool__(self) -> bool:
        return bool(self.coefficients.any())

    def __neg__(self) -> "Multivector":
        return Multivector(-self._widened(self._peak()))

    def __invert__(self) -> "Multivector":
        """Return the reverse, in which the factors of every blade stand in the opposite order."""
        return Multivector(self._widened(self._peak()) * reversion_signs(self.dimension))

    def __add__(self, other: "Multivector | int") -> "Multivector":
        if (addend := self._operand(other)) is None:
            return NotImplemented
        bound = self._peak() + addend._peak()
        return Multivector(self._widened(bound) + addend._widened(bound))

    __radd__ = __add__

    def __sub__(self, other: "Multivector | int") -> "Multivector":
        if (subtrahend := self._operand(other)) is None:
            return NotImplemented
        return self + -subtrahend

    def __rsub__(self, other: int) -> "Multivector":
        return -self + other

    def __mul__(self, other: "Multivector | int") -> "Multivector":
        """Return the geometric product."""
        if (right := self._operand(other)) is None:
            return NotImplemented
        factors = self.coefficients, right.coefficients
        terms = int(min(map(np.count_nonzero, factors)))
        dtype = coefficient_type(self._peak() * right._peak() * terms)
        return Multivector(geometric_product(*factors, dtype))

    def __rmul__(self, other: int) -> "Multivector":
        return self * other

    def __str__(self) -> str:
        return self._written(_PRINTED_TERMS)

    def __repr__(self) -> str:
        return f"<Multivector {self._written(16)}>"

    def latex(self) -> str:
        """Write the sum of the terms for LaTeX's math mode, cut short after 4,096 terms."""
        return self._written(_PRINTED_TERMS, latex=True)

    def _repr_latex_(self) -> str:
        return f"${self._written(64, latex=True)}$"

    def _written(self, limit: int, latex: bool = False) -> str:
        return " ".join(Listing(self.terms(), limit).pieces(latex))

    def _peak(self) -> int:
        return max(int(self.coefficients.max()), -int(self.coefficients.min()))

    def _widened(self, bound: int) -> Integers:
        return self.coefficients.astype(coefficient_type(bound), copy=False)

    def _operand(self, other: object) -> "Multivector | None":
        if isinstance(other, int | np.integer):
            return Multivector.from_terms({"0" * self.dimension: int(other)})
        if not isinstance(other, Multivector):
            return None
        if other.dimension != self.dimension:
            cause = f"the dimensions differ: {self.dimension} and {other.dimension}"
            raise SimongaError("bad-value", cause)
        return other


def _index(blade: str, dimension: int) -> int:
    if not isinstance(blade, str) or not blade or len(blade) != dimension or blade.strip("01"):
        cause = f"a blade is a string of {dimension} bits; found {quote(str(blade))}"
        raise SimongaError("bad-value", cause)
    return int(blade, 2)
