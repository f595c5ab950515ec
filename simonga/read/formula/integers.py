"""Arrays that behave as Python's integers do: machine words while those are sure to be enough."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from simonga.bits import Integers
from simonga.errors import Code
from simonga.limits import MAX_FORMULA_BITS

_WORD_BITS = 62


class ArithmeticFault(Exception):
    """The error raised where an operation has no result for some x.

    `rows` is true for those x, and the first is kept as `row`.
    """

    def __init__(self, rows: Any, cause: str, code: Code = "bad-value") -> None:
        self.row, self.cause, self.code = int(np.argmax(rows)), cause, code


@dataclass(frozen=True)
class Exact:
    """An array of exact integers, all of which lie from -2^bits to 2^bits - 1.

    An `array` of one number stands for that number at every x.
    """

    array: Integers
    bits: int

    @classmethod
    def of(cls, array: Integers) -> "Exact":
        # The complement of a negative number has as many bits as it needs, less the sign.
        bits = max(int(array.max()), ~int(array.min()), 0).bit_length()
        if bits > MAX_FORMULA_BITS:
            raise _too_large(np.abs(array) >> MAX_FORMULA_BITS != 0)
        return cls(array.astype(np.int64 if bits <= _WORD_BITS else object, copy=False), bits)

    @classmethod
    def constant(cls, value: int) -> "Exact":
        return cls.of(np.array([int(value)], object))

    @classmethod
    def truth(cls, flags: Any) -> "Exact":
        return cls(flags.astype(np.int64), 1)

    def only(self, rows: Integers) -> "Exact":
        return self if len(self.array) == 1 else Exact(self.array[rows], self.bits)


def require(holds: Any, cause: str) -> None:
    if not holds.all():
        raise ArithmeticFault(~holds, cause)


def _widest(a: Exact, b: Exact) -> int:
    return max(a.bits, b.bits)


# Each operator has its function, and a bound on the bits of its result.
_BINARY: dict[object, tuple[np.ufunc, Callable[[Exact, Exact], int]]] = {
    ast.BitXor: (np.bitwise_xor, _widest),
    ast.BitAnd: (np.bitwise_and, _widest),
    ast.BitOr: (np.bitwise_or, _widest),
    ast.Add: (np.add, lambda a, b: _widest(a, b) + 1),
    ast.Sub: (np.subtract, lambda a, b: _widest(a, b) + 1),
    ast.Mult: (np.multiply, lambda a, b: a.bits + b.bits + 1),
    ast.FloorDiv: (np.floor_divide, lambda a, _: a.bits + 1),
    ast.Mod: (np.remainder, lambda _, b: b.bits),
    ast.LShift: (np.left_shift, lambda a, b: a.bits + int(b.array.max())),
    ast.RShift: (np.right_shift, lambda a, _: a.bits),
    ast.Pow: (np.power, lambda a, b: a.bits * int(b.array.max()) + 1),
    "min": (np.minimum, _widest),
    "max": (np.maximum, _widest),
}


def binary(kind: object, a: Exact, b: Exact) -> Exact:
    if kind in (ast.FloorDiv, ast.Mod):
        require(b.array != 0, "this divides by zero")
    elif kind in (ast.LShift, ast.RShift, ast.Pow):
        require(
            b.array >= 0, "the exponent is negative" if kind is ast.Pow else "the shift is negative"
        )
        if kind is not ast.RShift and b.bits > 6:
            b = _bounded_count(kind, a, b)
    function, bound = _BINARY[kind]
    if (bits := bound(a, b)) > _WORD_BITS:
        # The bounds grow faster than the numbers do.
        a, b = Exact.of(a.array), Exact.of(b.array)
        bits = bound(a, b)
    if max(bits, a.bits, b.bits) <= _WORD_BITS:
        return Exact(function(a.array, b.array), bits)
    if kind is ast.Pow and bits > MAX_FORMULA_BITS:
        sizes = np.frompyfunc(int.bit_length, 1, 1)(a.array.astype(object))
        if (huge := (sizes - 1) * b.array > MAX_FORMULA_BITS).any():
            raise _too_large(huge)
    return Exact.of(function(a.array.astype(object), b.array.astype(object)))


def unary(kind: type[ast.unaryop], a: Exact) -> Exact:
    if kind is ast.Not:
        return Exact.truth(a.array == 0)
    if kind is ast.Invert:
        return Exact(~a.array, a.bits)
    return binary(ast.Sub, Exact.constant(0), a) if kind is ast.USub else a


def popcount(a: Exact) -> Exact:
    """Count the ones in the absolute value of each number, as int.bit_count does."""
    return Exact(np.bitwise_count(a.array).astype(np.int64), (a.bits + 1).bit_length())


def rotated_left(value: Exact, count: Exact, width: Exact) -> Exact:
    """Rotate the lowest `width` bits of each value to the left by `count` places."""
    require(width.array > 0, "the width must be 1 or more")
    one = Exact.constant(1)
    mask = binary(ast.Sub, binary(ast.LShift, one, width), one)
    value, count = binary(ast.BitAnd, value, mask), binary(ast.Mod, count, width)
    around = binary(ast.RShift, value, binary(ast.Sub, width, count))
    return binary(ast.BitAnd, binary(ast.BitOr, binary(ast.LShift, value, count), around), mask)


def _bounded_count(kind: object, a: Exact, count: Exact) -> Exact:
    """Refuse a huge shift or exponent before it is tried, and return a count that is safe.

    If the base `a` cannot grow, a small count with the same result takes the huge one's place.
    """
    if not (is_huge := count.array > MAX_FORMULA_BITS).any():
        return count
    if (grows := is_huge & (abs(a.array) > (kind is ast.Pow))).any():
        raise _too_large(grows)
    return Exact.of(np.where(is_huge, 2 + (count.array & 1), count.array))


def _too_large(rows: Any) -> ArithmeticFault:
    return ArithmeticFault(rows, f"a number passes the limit of {MAX_FORMULA_BITS:,} bits", "limit")
