"""The classical check on every row, which confirms or refutes an answer and never finds one."""

import numpy as np
from numpy.typing import NDArray

from simonga.bits import bit_string
from simonga.errors import SimongaError
from simonga.expectation import Verdict
from simonga.simon.solution import Answer, Violation
from simonga.table import TruthTable, first_break


def confirm(table: TruthTable, mask: int | None) -> Answer:
    """Check what the amplitudes said against every row of the table, and return the answer.

    `mask` is the mask that they gave, 0 for 1-to-1, or None for neither.
    """
    rows = len(table.values)
    if mask == 0 and len(table.outputs) == rows:
        return Answer(Verdict.ONE_TO_ONE, None, None)
    if mask and 2 * len(table.outputs) == rows and first_break(table, mask) is None:
        return Answer(Verdict.MASKED, bit_string(mask, table.n), None)
    if (violation := find_violation(table)) is None:
        cause = "the table keeps the promise but refutes what was read; this is a bug in simonga"
        raise SimongaError("internal", cause)
    return Answer(Verdict.PROMISE_VIOLATED, None, violation)


def find_violation(table: TruthTable) -> Violation | None:
    """Find rows that prove f to be neither 1-to-1 nor masked, or None if f keeps the promise."""
    if len(table.outputs) == len(table.values):
        return None
    sharers = np.bincount(table.ranks)
    group = _first_group(table, sharers > 1)
    if len(group) == 2:
        mask = group[0] ^ group[1]
        if (x := first_break(table, mask)) is not None:
            a, b, c, d, s = (bit_string(row, table.n) for row in (*group, x, x ^ mask, mask))
            message = f"f({a})=f({b}) suggests s={s}, but f({c}) differs from f({d})"
            return Violation(message, (a, b, c, d))
        if sharers.max() == 2:
            return None
        group = _first_group(table, sharers > 2)
    a, b, c = (bit_string(row, table.n) for row in group)
    message = f"f({a}), f({b}) and f({c}) are equal, but at most two inputs may share an output"
    return Violation(message, (a, b, c))


def _first_group(table: TruthTable, wanted: NDArray[np.bool_]) -> list[int]:
    """Return the first input with a wanted output, and up to two more that share that output.

    `wanted` has an entry for each of `table.outputs`.
    """
    rank = table.ranks[wanted[table.ranks].argmax()]
    return [int(x) for x in np.flatnonzero(table.ranks == rank)[:3]]
