"""Checks a table's answer against the answer that is expected of it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from simonga.expectation import PERIOD, Verdict
from simonga.simon.gf2 import echelon
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.table import Reading, TruthTable, first_break

if TYPE_CHECKING:
    from simonga.simon.sameness import Likeness


# It is not frozen, as that takes time for each of its fields, and `verify` makes thousands.
@dataclass
class Verification:
    """The result of checking one table against its expected answer and its reference.

    `refutation` has two rows that contradict `expected`. `methods` are the cross-checks that ran.
    `likeness` is how the table compares with its reference, if it has one.

    `stated` is the answer that the table itself expects. If --expect replaced that answer and it is
    false, `overruled` is the result of checking the table against it.
    """

    n: int
    m: int
    reading: Reading | None
    expected: str | None
    solution: Solution
    refutation: tuple[tuple[int, int], ...] = ()
    methods: tuple[str, ...] = ()
    disagreements: tuple[str, ...] = ()
    is_bridged: bool = False
    stated: str | None = None
    overruled: "Verification | None" = None
    must_answer: bool = False
    likeness: "Likeness | None" = None

    @property
    def as_expected(self) -> bool:
        if self.expected is None:
            return self.solution.violation is None
        word, *periods = self.expected.split()
        if word == PERIOD:
            return echelon(int(t, 2) for t in periods) == [int(t, 2) for t in self.solution.periods]
        return self.expected in (self.solution.outcome, self.solution.verdict)

    @property
    def lacks_an_answer(self) -> bool:
        return self.must_answer and self.stated in (None, Verdict.MASKED)

    @cached_property
    def reason(self) -> str | None:
        """Return the word for the first cause of failure that applies, or None for a pass."""
        if self.likeness and not self.likeness.is_same:
            return "other-function"
        if self.lacks_an_answer:
            return "no-answer"
        if self.must_answer and self.overruled:
            return "wrong-answer"
        if not self.as_expected:
            return "wrong-answer" if self.expected else "promise-violated"
        return "cross-check" if self.disagreements else None

    @property
    def status(self) -> str:
        return "fail" if self.reason else "pass"


def verify_table(
    table: TruthTable,
    expected: str | None,
    cross_check: bool,
    must_answer: bool = False,
    likeness: "Likeness | None" = None,
) -> Verification:
    result = held_to(expected, table, solve(table))
    if must_answer or likeness:
        result = replace(result, must_answer=must_answer, likeness=likeness)
    if table.expect not in (None, expected):
        own = held_to(table.expect, table, result.solution)
        result = result if own.as_expected else replace(result, overruled=own)
    if not cross_check:
        return result
    # This is imported late, as the other methods would lengthen every start-up.
    from simonga.simon.cross_check import cross_checked

    methods, disagreements, is_bridged = cross_checked(table, result.solution)
    return replace(result, methods=methods, disagreements=disagreements, is_bridged=is_bridged)


def held_to(expected: str | None, table: TruthTable, solution: Solution) -> Verification:
    result = Verification(table.n, table.m, table.reading, expected, solution, stated=table.expect)
    if expected in (None, Verdict.PROMISE_VIOLATED, Verdict.MASKED) or result.as_expected:
        return result
    rows = _refuting_inputs(table, str(expected), solution)
    return replace(result, refutation=tuple((x, int(table.values[x])) for x in rows))


def _refuting_inputs(table: TruthTable, expected: str, solution: Solution) -> tuple[int, ...]:
    """Find two inputs whose rows contradict the expected answer, or none if no pair does.

    They should share an output and do not, or else they do and should not.
    """
    claimed = [int(word, 2) for word in expected.split() if word.isdigit()]
    for t in claimed:
        if (x := first_break(table, t)) is not None:
            return x, x ^ t
    known = echelon(claimed)
    others = (int(t, 2) for t in solution.periods if echelon([*known, int(t, 2)]) != known)
    return next(((0, t) for t in others), ())
