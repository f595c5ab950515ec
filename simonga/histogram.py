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
    `is_whole_key` says that simonga took all the bits of a key's one register, without being asked.

    It `has_weights` if each outcome came with a count or a share, and not shot by shot. `cut` is
    then a doubt that outcomes were left out, if the file suggests so.
    """

    n: int
    shares: NDArray[np.float64]
    shots: int | None
    notes: tuple[str, ...] = ()
    is_counted: bool = True
    as_counts: "Histogram | None" = None
    left_bits: int | None = None
    is_whole_key: bool = False
    has_weights: bool = False
    cut: str | None = None
