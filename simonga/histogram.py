"""What a quantum device measured."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# A share this small is the rounding of 0.
ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Histogram:
    """The outcomes that a quantum device measured, each with its share of the shots.

    `shares[y]` is the share of the shots that gave the n-bit outcome y, and may be negative.
    `shots` is None if only probabilities were given. `notes` are choices of the reader that the
    user should see.

    If a list that was taken for shots could also be a vector of counts, `as_counts` is that other
    reading. If the left end of the keys could be x, `left_bits` is the width that x would have.
    """

    n: int
    shares: NDArray[np.float64]
    shots: int | None
    notes: tuple[str, ...] = ()
    is_counted: bool = True
    as_counts: "Histogram | None" = None
    left_bits: int | None = None
