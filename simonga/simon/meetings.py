"""The two terms that meet in a probe, which only explain an answer that the amplitudes gave."""

from typing import NamedTuple

import numpy as np

from simonga.algebra.blades import reversion_sign, swap_mask
from simonga.bits import bit_string, parity_sign
from simonga.simon.solution import Probe


class Product(NamedTuple):
    """One product of a term of F_n and a blade, as it adds to a probe.

    `left_sign` times the blade `left`, times the blade `right`, gives `sign` times the probe.
    """

    left_sign: int
    left: str
    right: str
    sign: int


def products_in(probe: Probe, partner: str) -> list[Product]:
    """Return the two products that add up to a probe's amplitude.

    One comes from the input x = 0, and one from the `partner` that shares its output.

    >>> [product.sign for product in products_in(Probe(2, "11011", 0, 1), "010")]
    [-1, 1]
    """
    n = len(partner)
    row, ending = int(probe.blade[:n], 2), probe.blade[n:]
    inputs = np.array([0, int(partner, 2)])
    lefts = row ^ inputs
    # F_n holds the reverse of each blade.
    left_signs = reversion_sign(lefts)
    signs = left_signs * parity_sign(swap_mask(lefts, n) & inputs)
    found = zip(left_signs.tolist(), lefts.tolist(), inputs.tolist(), signs.tolist(), strict=True)
    return [
        Product(left_sign, bit_string(left, n) + "0" * len(ending), bit_string(x, n) + ending, sign)
        for left_sign, left, x, sign in found
    ]
