"""Bit strings, and arrays of them. The leftmost bit is always the highest."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The width varies at run time, and numbers past 64 bits are Python integers in an object array.
Integers = NDArray[Any]


def bit_string(value: int, width: int) -> str:
    return bin(value)[2:].zfill(width)


def is_power_of_two(count: int) -> bool:
    """Tell whether `count` is 2^n for some n >= 1."""
    return count > 1 and count & (count - 1) == 0


@cache
def unsigned_type(width: int) -> np.dtype[Any]:
    """Return the narrowest dtype that holds unsigned numbers of `width` bits."""
    return np.min_scalar_type((1 << width) - 1)


def unsigned_array(values: Sequence[int]) -> Integers:
    return np.array(values, unsigned_type(max(values).bit_length()))


def needed_width(values: Integers) -> int:
    """Count the bits that the largest value needs, which is at least one."""
    return max(1, int(values[values.argmax()]).bit_length())


def parity(values: Integers) -> NDArray[np.int8]:
    """Return 1 for each value that has an odd number of ones, and 0 for the others."""
    odd: NDArray[np.int8] = np.bitwise_count(values).view(np.int8) & 1
    return odd


def parity_sign(values: Integers) -> NDArray[np.int8]:
    """Return -1 for each value that has an odd number of ones, and 1 for the others."""
    return 1 - 2 * parity(values)


def pack_digits(digits: Integers) -> Integers:
    """Turn each row of a (rows, width) array of bits into one number.

    The bits may be the numbers 0 and 1, or the codes of those two characters.
    """
    rows, width = digits.shape
    dtype = unsigned_type(width)
    size = (width + 7) // 8 if dtype.hasobject else dtype.itemsize
    padded = np.zeros((rows, 8 * size), np.uint8)
    padded[:, -width:] = digits
    padded &= 1
    # One flat call is many times faster than packing along an axis.
    packed = np.packbits(padded.reshape(-1))
    if dtype.hasobject:
        return np.array([int.from_bytes(row) for row in packed.view(f"V{size}").tolist()], object)
    return packed.view(dtype.newbyteorder(">")).astype(dtype)


def unpack_digits(values: Integers, width: int) -> NDArray[np.uint8]:
    """Spell each value as a row of `width` character codes for 0 and 1.

    This is the inverse of `pack_digits`.
    """
    if values.dtype.hasobject:
        data = b"".join(value.to_bytes((width + 7) // 8) for value in values)
    else:
        data = values.astype(unsigned_type(width).newbyteorder(">")).tobytes()
    bits = np.unpackbits(np.frombuffer(data, np.uint8)).reshape(len(values), -1)
    digits: NDArray[np.uint8] = bits[:, -width:] + np.uint8(ord("0"))
    return digits


def xor_shifted(values: Integers, shift: int) -> Integers:
    """Return the array that holds `values[x ^ shift]` at each place x.

    To save memory, it builds no index array as long as `values`.
    """
    width = 1 << 10
    if len(values) <= width:
        return values.take(np.arange(len(values)) ^ shift)
    grid = values.reshape(-1, width)
    grid = grid.take(np.arange(len(grid)) ^ (shift // width), axis=0)
    return grid.take(np.arange(width) ^ (shift % width), axis=1).reshape(-1)
