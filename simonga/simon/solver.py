"""Reading the verdict and the mask from the amplitudes."""

from functools import lru_cache

import numpy as np

from simonga import progress
from simonga.bits import Integers, bit_string
from simonga.simon.periods import periods_of
from simonga.simon.pipeline import final_column
from simonga.simon.promise import confirm
from simonga.simon.solution import Probe, S1Check, Solution
from simonga.table import TableOrValues, TruthTable, as_table


def solve(table: TableOrValues) -> Solution:
    """Run the pipeline, read the answer from its amplitudes and confirm it on the whole table.

    >>> solve([3, 0, 3, 0, 2, 1, 2, 1]).s
    '010'
    """
    table = as_table(table, "solve")
    progress.advance("Solving", 0, 3)
    return read_amplitudes(table, final_column(table))


def read_amplitudes(table: TruthTable, column: Integers) -> Solution:
    """Solve from the amplitudes of the blades that end with f(0), however they were computed."""
    sizes = np.abs(column)
    peak = int(sizes[sizes.argmax()])
    probes: tuple[Probe, ...] = ()
    s1_check, mask = None, None
    if peak == 1 and np.count_nonzero(sizes) == len(sizes):
        mask = 0
    elif peak == 2 and not np.count_nonzero(sizes == 1):
        probes = _probes(table, column)
        s1_check = _check_first_bit(table, "".join(["01"[probe.value] for probe in probes]))
        mask = int(s1_check.candidates[s1_check.s1], 2) if s1_check else None

    progress.advance("Checking", 1, 3)
    answer = confirm(table, mask)
    progress.advance("Finding periods", 2, 3)
    periods = periods_of(table, answer)
    near, omitted = None, tuple[str, ...]()
    if answer.violation and not periods:
        # This is imported late, as few tables need it.
        from simonga.simon.near_period import WorkLimitError, near_period

        try:
            near = near_period(table)
        except WorkLimitError:
            omitted = ("near_period",)
    found = peak, probes, s1_check, periods, near, omitted, table.reading
    return Solution(answer.verdict, answer.s, answer.violation, *found)


def _probes(table: TruthTable, column: Integers) -> tuple[Probe, ...]:
    # The paper ends these blades with zeros, but that column is empty unless f takes the value 0.
    n, ending, probes = table.n, bit_string(table.values[0], table.m), []
    for bit in range(2, n + 1):
        row = 0b11 << n - bit
        probes.append(_probe(bit, row, n, ending, column.item(row)))
    return tuple(probes)


# A folder of small tables has the same probes again and again.
@lru_cache(maxsize=1 << 12)
def _probe(bit: int, row: int, n: int, ending: str, amplitude: int) -> Probe:
    return Probe(bit, bit_string(row, n) + ending, amplitude, int(amplitude == 0))


def _check_first_bit(table: TruthTable, other_bits: str) -> S1Check | None:
    candidates = (f"0{other_bits}", f"1{other_bits}")
    for s1, candidate in enumerate(candidates):
        # 00..0 passes trivially and is never a mask.
        if "1" in candidate and table.values[int(candidate, 2)] == table.values[0]:
            return S1Check(candidates, s1)
    return None
