"""All XOR periods of a function, with or without the promise."""

import numpy as np

from simonga.bits import bit_string, xor_shifted
from simonga.simon.gf2 import null_space
from simonga.simon.solution import Answer
from simonga.simon.spectrum import flat_walsh_transform
from simonga.table import TruthTable


def periods_of(table: TruthTable, answer: Answer) -> tuple[str, ...]:
    """Return the echelon basis of the periods of f, as bit strings.

    Under the promise, the answer holds the basis already.
    """
    if answer.violation:
        return tuple(bit_string(period, table.n) for period in period_basis(table))
    return (answer.s,) if answer.s else ()


def period_basis(table: TruthTable) -> list[int]:
    """Find a basis of {t : f(x ^ t) = f(x) for all x}, in n 2^n steps whatever f is.

    Take f as a function to the integers. Shifting it by t multiplies its Walsh transform at w by
    (-1)^(w.t), so t is a period exactly when it is orthogonal to the transform's support.
    """
    dtype = np.int32 if len(table.outputs) << table.n < 1 << 31 else np.int64
    support = flat_walsh_transform(table.ranks.astype(dtype)) != 0
    span = []
    # This is Gaussian elimination on the whole support at once. Each step clears the leading bit.
    while len(support) > 1:
        lower, upper = support.reshape(2, -1)
        if upper.any():
            rest = int(upper.argmax())
            span.append(len(lower) | rest)
            lower = lower | xor_shifted(upper, rest)
        support = lower
    return null_space(span, table.n)
