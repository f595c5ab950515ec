"""What a quantum device measured."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# A share this small is the rounding of 0.
ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Histogram:
    """`shares[y]` is the share of the shots that gave the n-bit outcome y, and may be negative.

    `shots` is None if only probabilities were given. `notes` are choices that the user should see.
    Where a list that was taken for shots could also be a vector of counts, that is `as_counts`.
    Where the left end of the keys could be an x of so many bits, they are `left_bits`.
    """

    n: int
    shares: NDArray[np.float64]
    shots: int | None
    notes: tuple[str, ...] = ()
    is_counted: bool = True
    as_counts: "Histogram | None" = None
    left_bits: int | None = None
