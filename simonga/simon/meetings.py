"""The two terms that meet in a probe. This only explains: the answer comes from the amplitudes."""

from typing import NamedTuple

from simonga.bits import bit_string
from simonga.simon.solution import Probe


class Product(NamedTuple):
    """F_n's term, `left_sign` times the blade `left`, times the blade `right` gives `sign`."""

    left_sign: int
    left: str
    right: str
    sign: int


def products_in(probe: Probe, partner: str) -> list[Product]:
    """For x = 0, and for the `partner` that shares its output.

    >>> [product.sign for product in products_in(Probe(2, "11011", 0, 1), "010")]
    [-1, 1]
    """
    n = len(partner)
    row, ending = int(probe.blade[:n], 2), probe.blade[n:]
    products = []
    for x in (0, int(partner, 2)):
        left = row ^ x
        # F_n holds the reverse of each blade, whose sign goes + + - - by grade.
        left_sign = -1 if left.bit_count() & 2 else 1
        swaps = sum((left << shift & x).bit_count() for shift in range(1, n))
        blades = bit_string(left, n) + "0" * len(ending), bit_string(x, n) + ending
        products.append(Product(left_sign, *blades, left_sign * (-1) ** swaps))
    return products
