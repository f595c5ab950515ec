"""Holding a table to what it expects, and the three methods to each other."""

from collections.abc import Callable
from dataclasses import dataclass

from simonga.errors import SimongaError
from simonga.simon.cartan import fits_cartan, run_cartan
from simonga.simon.pipeline import final_multivector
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

    @property
    def as_expected(self) -> bool:
        if self.expected is None:
            return self.solution.violation is None
        return self.solution.outcome == self.expected

    @property
    def status(self) -> str:
        return "pass" if self.as_expected and not self.disagreements else "fail"


def verify_table(table: TruthTable, expected: str | None, cross_check: bool) -> Verification:
    solution = solve(table)
    checks: dict[str, Callable[[], bool]] = {}
    if cross_check:
        if fits_cartan(table):
            checks["cartan"] = lambda: _cartan_agrees(table, solution)
        checks["quantum"] = lambda: run_quantum(table, seed=0).answer.outcome == solution.outcome
    failed = tuple(method for method, agrees in checks.items() if not _holds(agrees))
    return Verification(table.n, table.m, table.reading, expected, solution, tuple(checks), failed)


def _cartan_agrees(table: TruthTable, solution: Solution) -> bool:
    run = run_cartan(table)
    return run.solution == solution and run.multivector == final_multivector(table)


def _holds(agrees: Callable[[], bool]) -> bool:
    try:
        return agrees()
    except SimongaError:
        # The table itself refuted that method's reading.
        return False
