"""What a round of the quantum algorithm gives, exactly, and how many rounds f needs."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property

import numpy as np

from simonga.bits import Integers, bit_string
from simonga.simon.gf2 import span
from simonga.simon.spectrum import collision_spectrum, flat_walsh_transform, one_input_per_coset
from simonga.table import TruthTable

_FAILURE = "0.01"


@dataclass(frozen=True)
class Outcomes:
    """The exact distribution of what one round of the quantum algorithm measures.

    It is held as `spectrum`, the collision spectrum of f with its `periods`, an echelon basis,
    divided out.
    """

    n: int
    periods: Sequence[int]
    spectrum: Integers

    @property
    def epsilon(self) -> float:
        """Return the largest share of rows with f(x) = f(x XOR t), for a t that is no period."""
        return int(self.spectrum[1:].max(initial=0)) / len(self.spectrum)

    @cached_property
    def distribution(self) -> tuple[Integers, Integers]:
        """Return the outcomes that can occur, ascending, and their probabilities times 4^n."""
        weights = flat_walsh_transform(self.spectrum.copy()) << 2 * len(self.periods)
        # An outcome is orthogonal to the periods, so its other bits settle those where they lead.
        leading = {period.bit_length() - 1 for period in self.periods}
        free = [bit for bit in reversed(range(self.n)) if bit not in leading]
        basis = [
            1 << bit | sum(1 << p.bit_length() - 1 for p in self.periods if p >> bit & 1)
            for bit in free
        ]
        outcomes = span(basis)
        order = np.flatnonzero(weights)
        if self.periods:
            order = order[np.argsort(outcomes[order])]
        return outcomes[order], weights[order]

    def weights(self) -> Integers:
        """Return 4^n times the probability of each of the 2^n outcomes, in their order."""
        weights = np.zeros(1 << self.n, np.int64)
        np.put(weights, *self.distribution)
        return weights

    def probabilities(self, limit: int | None = None) -> Iterator[tuple[str, float]]:
        """Yield the first `limit` outcomes that can occur, each with its probability.

        A double holds each probability exactly, as 4^n is at most 2^52.
        """
        outcomes, weights = self.distribution
        for outcome, weight in zip(outcomes[:limit], weights[:limit], strict=True):
            yield bit_string(outcome, self.n), int(weight) / 4**self.n

    @cached_property
    def rounds_for_99(self) -> int:
        """Return the number of rounds that rule out every false period with a chance of 99%.

        That is the least number after which the chances that each survives add up to at most 0.01.
        """
        size = len(self.spectrum)
        tally = np.bincount(self.spectrum[1:])
        collisions = np.flatnonzero(tally)
        counts = tally[collisions] << len(self.periods)
        logs = np.log1p((collisions - size) / (2 * size))

        def suffices(rounds: int) -> bool:
            chance = float((counts * np.exp(rounds * logs)).sum())
            if abs(chance - float(_FAILURE)) > 1e-12:
                return chance < float(_FAILURE)
            with localcontext(prec=80):
                terms = zip(counts.tolist(), collisions.tolist(), strict=True)
                return sum(
                    k * (Decimal(size + c) / (2 * size)) ** rounds for k, c in terms
                ) <= Decimal(_FAILURE)

        # No false t survives a round with a chance above 1 - 2^-n.
        return bisect_left(range(64 << self.n), True, key=suffices)


def exact_outcomes(table: TruthTable, periods: Sequence[str]) -> Outcomes | None:
    """Compute the distribution of a quantum round's outcomes, or None if it is too much work."""
    basis = [int(period, 2) for period in periods]
    spectrum = collision_spectrum(one_input_per_coset(table.ranks, basis))
    return None if spectrum is None else Outcomes(table.n, basis, spectrum)


def outcome_of_row(rows: Integers, n: int) -> Integers:
    """Return, for each row X of the final grid, the outcome y whose probability it carries.

    Bit j of y is X_1 XOR ... XOR X_(j-1).
    """
    outcomes = rows >> 1
    for step in range(n.bit_length()):
        outcomes ^= outcomes >> (1 << step)
    return outcomes
