"""The signs of blades. A blade is a bitmask with e_1 in the highest bit, and e_i e_i = 1."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, unsigned_type
from simonga.errors import SimongaError


def swap_mask(blades: Integers, dimension: int) -> Integers:
    """Return for each blade A the mask whose bit i is the parity of A's bits to the right of i.

    Sorting e_A e_B moves each factor of B past those factors of A, so the product's sign is
    `parity_sign(swap_mask(A) & B)`.
    """
    mask = blades << 1
    for step in range((dimension - 1).bit_length()):
        mask ^= mask << (1 << step)
    mask &= (1 << dimension) - 1
    return mask


def reversion_sign(blades: Integers) -> NDArray[np.int8]:
    """Return the sign that each blade gains when its factors are reversed: + + - - by grade."""
    signs: NDArray[np.int8] = 1 - (np.bitwise_count(blades).view(np.int8) & 2)
    return signs


def reversion_signs(dimension: int) -> NDArray[np.int8]:
    return reversion_sign(np.arange(1 << dimension, dtype=unsigned_type(dimension)))


def coefficient_type(bound: int) -> np.dtype[Any]:
    """Return the narrowest signed dtype that holds every number from -bound to bound."""
    if bound >= 1 << 63:
        raise SimongaError("limit", "a coefficient could pass the limit of 2^63 - 1")
    return np.min_scalar_type(-bound - 1)
