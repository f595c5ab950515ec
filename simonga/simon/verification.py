"""Holding a table to what it expects, and the three methods to each other."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from simonga.errors import SimongaError
from simonga.expectation import PERIOD
from simonga.limits import MAX_BRIDGE_AMPLITUDES
from simonga.simon.cartan import fits_cartan, run_cartan
from simonga.simon.gf2 import echelon
from simonga.simon.outcomes import Outcomes, exact_outcomes, outcome_of_row
from simonga.simon.pipeline import final_grid, final_multivector
from simonga.simon.quantum import run_quantum
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.table import Reading, TruthTable


@dataclass(frozen=True)
class Verification:
    """Small enough to pass between processes. `methods` are the cross-checks that ran."""

    n: int
    m: int
    reading: Reading | None
    expected: str | None
    solution: Solution
    methods: tuple[str, ...]
    disagreements: tuple[str, ...]
    is_bridged: bool

    @property
    def as_expected(self) -> bool:
        if self.expected is None:
            return self.solution.violation is None
        word, *periods = self.expected.split()
        if word == PERIOD:
            return echelon(int(t, 2) for t in periods) == [int(t, 2) for t in self.solution.periods]
        return self.solution.outcome == self.expected

    @property
    def status(self) -> str:
        return "pass" if self.as_expected and not self.disagreements else "fail"


def verify_table(table: TruthTable, expected: str | None, cross_check: bool) -> Verification:
    solution = solve(table)
    checks: dict[str, Callable[[], bool]] = {}
    outcomes = None
    if cross_check:
        if fits_cartan(table):
            checks["cartan"] = lambda: _cartan_agrees(table, solution)
        if len(table.outputs) << table.n <= MAX_BRIDGE_AMPLITUDES:
            outcomes = exact_outcomes(table, solution.periods)
        checks["quantum"] = lambda: _quantum_agrees(table, solution, outcomes)
    failed = tuple(method for method, agrees in checks.items() if not _holds(agrees))
    return Verification(
        table.n, table.m, table.reading, expected, solution, tuple(checks), failed, bool(outcomes)
    )


def _cartan_agrees(table: TruthTable, solution: Solution) -> bool:
    run = run_cartan(table)
    return run.solution == solution and run.multivector == final_multivector(table)


def _quantum_agrees(table: TruthTable, solution: Solution, outcomes: Outcomes | None) -> bool:
    """On the answer, and on the probability that each row of the final multivector carries."""
    if outcomes:
        weights, grid = outcomes.weights(), final_grid(table)
        squares = np.einsum("ij,ij->i", grid, grid, dtype=np.int64)
        if not np.array_equal(squares, weights[outcome_of_row(np.arange(len(grid)), table.n)]):
            return False
    return run_quantum(table, seed=0).answer.outcome == solution.outcome


def _holds(agrees: Callable[[], bool]) -> bool:
    try:
        return agrees()
    except SimongaError:
        # The table itself refuted that method's reading.
        return False
