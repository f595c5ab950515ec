"""Checks the answer of geometric algebra against Cartan's matrices and the quantum algorithm."""

from collections.abc import Callable

import numpy as np

from simonga.errors import SimongaError
from simonga.limits import MAX_BRIDGE_AMPLITUDES
from simonga.simon.cartan import fits_cartan, run_cartan
from simonga.simon.outcomes import Outcomes, exact_outcomes, outcome_of_row
from simonga.simon.pipeline import final_grid, final_multivector
from simonga.simon.quantum import run_quantum
from simonga.simon.solution import Solution
from simonga.table import TruthTable


def cross_checked(
    table: TruthTable, solution: Solution
) -> tuple[tuple[str, ...], tuple[str, ...], bool]:
    """Solve the table by the other methods too, and compare them with this solution.

    Return the methods that ran, those that disagree, and whether the probabilities were compared.
    """
    checks: dict[str, Callable[[], bool]] = {}
    if fits_cartan(table):
        checks["cartan"] = lambda: _cartan_agrees(table, solution)
    fits_bridge = len(table.outputs) << table.n <= MAX_BRIDGE_AMPLITUDES
    outcomes = exact_outcomes(table, solution.periods) if fits_bridge else None
    checks["quantum"] = lambda: _quantum_agrees(table, solution, outcomes)
    failed = tuple(method for method, agrees in checks.items() if not _holds(agrees))
    return tuple(checks), failed, bool(outcomes)


def _cartan_agrees(table: TruthTable, solution: Solution) -> bool:
    run = run_cartan(table)
    return run.solution == solution and run.multivector == final_multivector(table)


def _quantum_agrees(table: TruthTable, solution: Solution, outcomes: Outcomes | None) -> bool:
    """Tell whether the simulated quantum algorithm gives the same answer as this solution.

    If `outcomes` are given, each row of the final multivector must also carry the probability of
    its outcome.
    """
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
        # The table itself refuted what that method read from its amplitudes.
        return False
