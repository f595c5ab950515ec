"""Holding a table to what it expects."""

from dataclasses import dataclass

from simonga.expectation import PERIOD
from simonga.simon.gf2 import echelon
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.table import Reading, TruthTable


@dataclass(frozen=True)
class Verification:
    """`methods` are the cross-checks that ran."""

    n: int
    m: int
    reading: Reading | None
    expected: str | None
    solution: Solution
    methods: tuple[str, ...] = ()
    disagreements: tuple[str, ...] = ()
    is_bridged: bool = False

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
    if not cross_check:
        return Verification(table.n, table.m, table.reading, expected, solution)
    # Imported late: the other methods would lengthen every start-up.
    from simonga.simon.cross_check import cross_checked

    return Verification(
        table.n, table.m, table.reading, expected, solution, *cross_checked(table, solution)
    )
