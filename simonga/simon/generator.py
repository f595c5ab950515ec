"""Random tables with a known answer."""

import numpy as np

from simonga.bits import Integers, bit_string, unsigned_type
from simonga.errors import SimongaError, counted
from simonga.expectation import Verdict
from simonga.limits import check_size
from simonga.table import TruthTable

_WORD = 62


def generate_table(n: int, m: int, mask: int | None, seed: int) -> TruthTable:
    """Make a random table with this mask, with a random mask if it is None, or 1-to-1 if 0."""
    check_size(n, m)
    rng = np.random.default_rng(seed)
    if mask is None:
        mask = int(rng.integers(1, 1 << n))
    needed = n - 1 if mask else n
    if m < needed:
        raise SimongaError(
            "usage",
            f"a {'masked' if mask else '1-to-1'} table with n = {n} has "
            f"{counted(1 << needed, 'different output')}, so m must be at least {needed}, not {m}",
        )
    values = _distinct_outputs(rng, 1 << needed, m)
    if mask:
        x = np.arange(1 << n, dtype=np.uint32)
        smaller = np.minimum(x, x ^ mask)
        # The smaller of a pair has 0 at the mask's leading bit: close that gap to number the pairs.
        below = (1 << mask.bit_length() - 1) - 1
        values = values[(smaller & below) | (smaller >> mask.bit_length() << below.bit_length())]
    return TruthTable(n, m, values, bit_string(mask, n) if mask else Verdict.ONE_TO_ONE.value)


def _distinct_outputs(rng: "np.random.Generator", count: int, m: int) -> Integers:
    values: Integers = rng.choice(1 << min(m, _WORD), count, replace=False).astype(unsigned_type(m))
    for low in range(_WORD, m, _WORD):
        values |= rng.integers(1 << min(_WORD, m - low), size=count).astype(values.dtype) << low
    # Formats that store plain numbers show m only if some output uses the top bit.
    if not int(values.max()) >> m - 1:
        values |= 1 << m - 1
    return values
