"""The collision spectrum: C(t) is the number of x with f(x) = f(x XOR t)."""

import math
from collections.abc import Sequence

import numpy as np

from simonga import progress
from simonga.algebra.walsh import walsh_transform
from simonga.bits import Integers
from simonga.limits import MAX_SPECTRUM_WORK

# Work is counted in pairs of inputs. This many butterflies take as long as one pair.
_BUTTERFLIES_PER_PAIR = 8


def walsh_work(n: int) -> int:
    return max(1, (n << n) // _BUTTERFLIES_PER_PAIR)


def spectrum_work(sizes: Integers, n: int) -> int:
    """Estimate the work of computing the collision spectrum, in pairs of inputs.

    `sizes` holds the number of inputs of each output. An output costs the pairs of its inputs or
    one Walsh transform, whichever is less.
    """
    return int(np.minimum(sizes * (sizes - 1) >> 1, walsh_work(n)).sum())


def collision_spectrum(ranks: Integers) -> Integers | None:
    """Count for each t the x with f(x) = f(x XOR t), or return None if it is too much work.

    `ranks` gives f in small numbers, as `TruthTable.ranks` does.
    """
    n, sizes = len(ranks).bit_length() - 1, np.bincount(ranks)
    if spectrum_work(sizes, n) > MAX_SPECTRUM_WORK:
        return None
    is_crowded = sizes > (1 + math.isqrt(1 + 8 * walsh_work(n))) // 2
    spectrum = np.zeros(len(ranks), np.int64)
    if is_crowded.any():
        crowded = np.flatnonzero(is_crowded)
        for done, rank in enumerate(crowded):
            spectrum += np.square(
                flat_walsh_transform((ranks == rank).astype(np.int32)), dtype=np.int64
            )
            progress.advance("Counting collisions", done, len(crowded))
        spectrum = flat_walsh_transform(spectrum) >> n

    rows = np.flatnonzero(((sizes > 1) & ~is_crowded)[ranks])
    keys = np.sort(ranks[rows].astype(np.int64) << n | rows)
    # Inputs with one output are now neighbours. Pair each with the one `apart` places on.
    keys, first, apart = np.append(keys, -1), np.flatnonzero(np.diff(keys >> n) == 0), 1
    while len(first):
        differences = keys[first] ^ keys[first + apart]
        is_pair = differences >> n == 0
        np.add.at(spectrum, differences[is_pair], 2)
        first, apart = first[is_pair], apart + 1
    spectrum[0] = len(ranks)
    return spectrum


def flat_walsh_transform(values: Integers) -> Integers:
    """Return the Walsh transform of a flat array, whose own contents are lost on the way."""
    return walsh_transform(values.reshape(-1, 1)).reshape(-1)


def one_input_per_coset(ranks: Integers, periods: Sequence[int]) -> Integers:
    """Return the entries of an array over all x for one x from each set that periods link.

    The x that is kept has 0 at each period's leading bit. The periods must be an echelon basis.
    """
    n = len(ranks).bit_length() - 1
    leading = {n - period.bit_length() for period in periods}
    chosen = tuple(0 if axis in leading else slice(None) for axis in range(n))
    return np.array(ranks.reshape((2,) * n)[chosen]).reshape(-1)
