"""How well each candidate agrees with the shots, and what chance would give."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, parity
from simonga.histogram import ROUNDING, Histogram
from simonga.simon.spectrum import flat_walsh_transform

_CANDIDATES = 8
# This is the chance that flat counts pass for a peak, over all candidates together.
_FALSE_ALARM = 1e-4
# Devices show correlations of up to about 0.1 that no number of shots averages away.
_LEAST_CORRELATION = 0.15
# With n + 20 shots, a 1-to-1 function looks masked once in 2^20 runs.
_SPARE_SHOTS = 20
_ASSUMED_SHOTS = 1000


class Evidence:
    """A measure of how well each candidate mask t agrees with the measured outcomes.

    `correlations[t]` is 1 if every outcome y has y.t = 0, and 0 if half of the shots do. `ranked`
    has the best candidates, with `best` first, and `peak` is the correlation of `best`.
    """

    def __init__(self, histogram: Histogram) -> None:
        self.histogram = histogram
        self.n = histogram.n
        self.correlations: NDArray[np.float64] = flat_walsh_transform(histogram.shares.copy())
        self.ranked: list[int] = (_largest(self.correlations[1:].round(12)) + 1).tolist()
        self.best = self.ranked[0]
        self.peak = float(self.correlations[self.best])
        self._seen = np.flatnonzero(np.abs(histogram.shares) > ROUNDING)
        self.shots = histogram.shots or max(_ASSUMED_SHOTS, len(self._seen))
        self.is_clean = self.peak > 1 - ROUNDING and not parity(self._seen & self.best).any()

    def agreement(self, candidate: int) -> float:
        return round(min(max((1 + float(self.correlations[candidate])) / 2, 0), 1), 12)

    def bits_of(self, candidate: int) -> list[int]:
        return [1 << place for place in range(self.n) if candidate >> place & 1]

    def most_uneven(self, candidate: int) -> int:
        """Return the candidate's bit whose qubit leans most to 0 or to 1, as a one-bit mask."""
        return max(self.bits_of(candidate), key=lambda bit: abs(self.correlations[bit]))

    def stands_out(self, candidate: int, chance: float = 0) -> bool:
        """Tell whether a candidate's correlation is too far from `chance` to be luck.

        The gap must be large in itself, and improbable by Chernoff's bound.
        """
        correlation = float(self.correlations[candidate])
        surprise = self.shots * _divergence((1 + correlation) / 2, (1 + chance) / 2)
        is_large = abs(correlation - chance) >= _LEAST_CORRELATION
        return is_large and surprise >= math.log(2**self.n / _FALSE_ALARM)

    @cached_property
    def leaning(self) -> NDArray[np.float64]:
        """Compute the correlation that each candidate would have from the qubits' biases alone.

        That is its correlation if each qubit leaned to 0 or 1 as it does here, but independently.
        """
        leaning = np.ones(1)
        for bias in np.clip(self.correlations[1 << np.arange(self.n)], -1, 1):
            leaning = np.concatenate([leaning, bias * leaning])
        return leaning

    @cached_property
    def system(self) -> list[int]:
        """List a largest set of outcomes that are independent over GF(2).

        The list is empty unless some candidate agrees with all outcomes.
        """
        chosen, reduced = [], self._seen.astype(np.uint32)
        while self.is_clean and reduced.any():
            first = int((reduced != 0).argmax())
            chosen.append(int(self._seen[first]))
            reduced = np.minimum(reduced, reduced ^ reduced[first])
        return chosen

    @property
    def has_few_shots(self) -> bool:
        """Tell whether the shots are so few that a 1-to-1 function could look masked.

        Probabilities that are just the ideal ones were computed and not sampled, so they never
        count as too few.
        """
        is_ideal = self.is_clean and np.allclose(self.histogram.shares[self._seen], 2 / 2**self.n)
        is_computed = is_ideal and not self.histogram.is_counted
        return self.shots < self.n + _SPARE_SHOTS and not is_computed


def _divergence(share: float, chance: float) -> float:
    """Return Chernoff's exponent for seeing this `share` of shots where `chance` is expected.

    So many shots agree by chance with a probability of at most e^(-shots * exponent).
    """
    share, chance = (min(max(value, ROUNDING), 1 - ROUNDING) for value in (share, chance))
    return share * math.log(share / chance) + (1 - share) * math.log((1 - share) / (1 - chance))


def _largest(values: NDArray[np.float64]) -> Integers:
    """Return the places of the few largest values, best first, and the lowest first on a tie."""
    count = min(_CANDIDATES, len(values))
    least = np.partition(values, -count)[-count]
    places = np.append(np.flatnonzero(values > least), np.flatnonzero(values == least)[:count])
    return places[np.argsort(-values[places], kind="stable")][:count]
