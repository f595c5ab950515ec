"""Simon's quantum algorithm, simulated with exact integer amplitudes in 2^n memory."""

import random
from dataclasses import dataclass
from functools import cache

import numpy as np

from simonga import progress
from simonga.bits import Integers, bit_string, parity_sign
from simonga.simon.gf2 import echelon, null_space
from simonga.simon.periods import periods_of
from simonga.simon.promise import confirm, find_violation
from simonga.simon.solution import Answer
from simonga.table import TruthTable

# Under the promise, the rounds beyond n fall short with probability below 2^-64.
_SPARE_ROUNDS = 64


@dataclass(frozen=True)
class Sample:
    """One simulated round: what the two registers read, and the probability of the `outcome`."""

    output: str
    outcome: str
    probability: float
    independent: bool


@dataclass(frozen=True)
class QuantumRun:
    """A simulated run of the quantum algorithm, with its rounds and its checked answer.

    `candidate` is the one non-zero s that the outcomes leave, or None if they never reached rank n
    - 1.
    """

    seed: int
    samples: tuple[Sample, ...]
    candidate: str | None
    candidate_holds: bool
    answer: Answer
    periods: tuple[str, ...]

    def solutions(self, n: int) -> list[str]:
        """Return a basis of the t that the measured outcomes have not ruled out.

        The periods are among those t.
        """
        return [bit_string(t, n) for t in null_space((int(y, 2) for y in self.system), n)]

    @property
    def system(self) -> list[str]:
        """List the independent outcomes y, each of which is an equation y.s = 0."""
        return [sample.outcome for sample in self.samples if sample.independent]

    @property
    def classical_queries(self) -> int:
        return 2 if self.candidate else 0


def run_quantum(table: TruthTable, seed: int) -> QuantumRun:
    rng = random.Random(seed)
    probability = cache(lambda outcome: outcome_probability(table, outcome))
    samples: list[Sample] = []
    basis: list[int] = []
    while len(basis) < table.n - 1:
        if len(samples) == table.n + _SPARE_ROUNDS and find_violation(table):
            answer = confirm(table, None)
            return QuantumRun(seed, tuple(samples), None, False, answer, periods_of(table, answer))
        output, outcome = measure(table, rng)
        rank, basis = len(basis), echelon([*basis, outcome])
        registers = bit_string(output, table.m), bit_string(outcome, table.n)
        samples.append(Sample(*registers, probability(outcome), len(basis) > rank))
        progress.advance("Measuring", len(basis), table.n - 1)

    (candidate,) = null_space(basis, table.n)
    holds = bool(table.values[0] == table.values[candidate])
    answer = confirm(table, candidate if holds else 0)
    return QuantumRun(
        seed,
        tuple(samples),
        bit_string(candidate, table.n),
        holds,
        answer,
        periods_of(table, answer),
    )


def measure(table: TruthTable, rng: random.Random) -> tuple[int, int]:
    """Simulate one round of H, U_f, H, and return what the second and the first register read."""
    # Measuring the second register first leaves the inputs with that output, equally weighted.
    x = rng.randrange(1 << table.n)
    state: Integers = (table.ranks == table.ranks[x]).astype(np.int32)
    outcome = 0
    # Each qubit is measured right after its Hadamard gate, which halves the state.
    while len(state) > 1:
        zero, one = state.reshape(2, -1)
        branches = zero + one, zero - one
        weights = [_squared_norm(branch) for branch in branches]
        bit = int(rng.randrange(sum(weights)) >= weights[0])
        outcome, state = outcome << 1 | bit, branches[bit]
    return int(table.values[x]), outcome


def outcome_probability(table: TruthTable, outcome: int) -> float:
    """Compute the chance that a round gives this outcome, whatever the second register reads."""
    signs = parity_sign(np.arange(1 << table.n, dtype=np.uint32) & outcome)
    amplitudes = np.bincount(table.ranks, weights=signs).astype(np.int64)
    return _squared_norm(amplitudes) / (1 << 2 * table.n)


def _squared_norm(amplitudes: Integers) -> int:
    return int(np.einsum("i,i", amplitudes, amplitudes, dtype=np.int64))
