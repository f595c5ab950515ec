"""The t that a function without a period comes closest to having as one."""

import numpy as np

from simonga.bits import Integers, bit_string, xor_shifted
from simonga.simon.solution import NearPeriod
from simonga.simon.spectrum import (
    collision_spectrum,
    flat_walsh_transform,
    spectrum_work,
    walsh_work,
)
from simonga.table import TruthTable

_MOST_BREAKS = 8
_MOST_CANDIDATES = 64
# This is the cost of `_spectrum_bound`, in Walsh transforms.
_BOUND_WORK = 3


class WorkLimitError(Exception):
    """The error raised where finding the near period would pass the limit on work."""


def near_period(table: TruthTable) -> NearPeriod | None:
    """Find the t with f(x) = f(x XOR t) on the most rows, or None unless that is over half.

    The smallest t wins a tie.
    """
    ranks, half = table.ranks, len(table.ranks) // 2
    # Each row on which t holds shares its output with another.
    sizes = np.bincount(ranks)
    if np.count_nonzero(sizes == 1) >= half:
        return None
    candidates = None
    if spectrum_work(sizes, table.n) > _BOUND_WORK * walsh_work(table.n):
        candidates = np.flatnonzero(_spectrum_bound(ranks)[1:] > half) + 1
    if candidates is None or len(candidates) > _MOST_CANDIDATES:
        if (spectrum := collision_spectrum(ranks)) is None:
            raise WorkLimitError
        candidates = np.array([spectrum[1:].argmax() + 1])
    holding = [(np.count_nonzero(ranks == xor_shifted(ranks, t)), -t) for t in candidates.tolist()]
    rows, negated = max(holding, default=(0, 0))
    if rows <= half:
        return None
    t = -negated
    broken = np.flatnonzero(ranks != xor_shifted(ranks, t))
    pairs = [(x, x ^ t) for x in broken[broken < broken ^ t][:_MOST_BREAKS].tolist()]
    breaks = tuple((bit_string(x, table.n), bit_string(y, table.n)) for x, y in pairs)
    return NearPeriod(bit_string(t, table.n), int(rows), breaks)


def _spectrum_bound(ranks: Integers) -> Integers:
    """Compute for each t an upper bound on the number of x with f(x) = f(x XOR t).

    The outputs are thrown into three classes, which only adds collisions. Unless f is nearly
    periodic, about a third of the rows then collide: well below the half that counts.
    """
    classes = np.random.default_rng(0).integers(3, size=int(ranks.max()) + 1, dtype=np.int8)[ranks]
    first, second = (flat_walsh_transform((classes == kind).astype(np.int32)) for kind in (0, 1))
    # The three classes add up to the constant 1, whose transform is 2^n at 0.
    third = -first - second
    third[0] += len(ranks)
    total = np.square(first, dtype=np.int64)
    for part in (second, third):
        total += np.square(part, dtype=np.int64)
    return flat_walsh_transform(total) >> len(ranks).bit_length() - 1
