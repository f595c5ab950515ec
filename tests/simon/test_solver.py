import random
from itertools import permutations, product

import numpy as np
import pytest

from simonga import SimongaError, TruthTable, final_multivector, solve
from simonga.simon.solver import read_amplitudes

from support import paper, reference


def check_against_brute_force(values, m):
    solution = solve(TruthTable.from_values(values, m))
    expected = reference.outcome(values)
    assert (solution.s or solution.verdict) == expected
    assert (solution.verdict == "masked") == (solution.s is not None)
    periods = reference.span(int(period, 2) for period in solution.periods)
    assert periods == reference.periods(values)
    assert len(periods) == 2 ** len(solution.periods)
    assert (solution.violation is not None) == (expected == "promise-violated")
    if solution.violation:
        inputs = {int(x, 2) for x in solution.violation.inputs}
        assert len(inputs) == len(solution.violation.inputs) <= 4
        assert reference.rows_break_promise(values, inputs)


@pytest.mark.parametrize(("n", "m"), list(product([1, 2], repeat=2)))
def test_every_function_of_up_to_two_bits(n, m):
    for values in product(range(2**m), repeat=2**n):
        check_against_brute_force(values, m)


def test_every_function_from_three_bits_to_two_up_to_renaming():
    tables = [[0]]
    for _ in range(7):
        tables = [[*start, y] for start in tables for y in range(min(4, max(start) + 2))]
    assert len(tables) == 1 + 127 + 966 + 1701  # Stirling numbers S(8, 1..4)
    for values in tables:
        # Renamed so that f(0) is not 0.
        check_against_brute_force([3 - y for y in values], 2)


@pytest.mark.parametrize("seed", range(120))
def test_random_tables(seed):
    rng = random.Random(seed)
    n, m = rng.randint(1, 7), rng.choice([1, 3, 7, 8, 9, 32, 64, 65, 256])
    check_against_brute_force(reference.random_values(rng, n, m), m)


@pytest.mark.parametrize("seed", range(40))
def test_one_column_gives_the_same_solution_as_the_whole_vector(seed):
    rng = random.Random(seed)
    n, m = rng.randint(1, 6), rng.randint(1, 7)
    table = TruthTable.from_values(reference.random_values(rng, n, m), m)
    grid = final_multivector(table).coefficients.reshape(2**n, 2**m)
    assert solve(table) == read_amplitudes(table, grid[:, table.values[0]])


def test_the_papers_probes_and_first_bit():
    solution = solve(TruthTable.from_values(paper.MASK_010))
    probes = [(p.bit, p.blade, p.amplitude, p.value) for p in solution.probes]
    assert probes == [(2, "11011", 0, 1), (3, "01111", -2, 0)]
    assert (solution.s1_check.candidates, solution.s1_check.s1) == (("010", "110"), 0)


@pytest.mark.parametrize("values", [[0, 0, 1, 1, 2, 3, 2, 3], [0, 0, 1, 2, 3, 3, 2, 1]])
def test_look_alikes_pass_the_probes_and_are_then_refuted(values):
    solution = solve(TruthTable.from_values(values))
    assert solution.s1_check.candidates[solution.s1_check.s1] == "001"
    assert (solution.verdict, solution.s) == ("promise-violated", None)
    assert solution.violation.message.startswith("f(000)=f(001) suggests s=001, but f(")


def test_wrong_amplitudes_are_not_rescued_by_the_classical_check():
    with pytest.raises(SimongaError, match="bug"):
        read_amplitudes(TruthTable.from_values(paper.MASK_010), np.ones(8, np.int8))


def test_periods_of_large_tables():
    x = np.arange(2**16)
    shifts = reference.span([0b1010000000000011, 0b0000110000010000])
    values = np.min([x ^ t for t in shifts], axis=0)
    assert (
        reference.span(int(t, 2) for t in solve(TruthTable.from_values(values)).periods) == shifts
    )
    assert solve(TruthTable.from_values(x == 12345)).periods == ()
    assert len(solve(TruthTable.from_values(x * 0)).periods) == 16


@pytest.mark.parametrize(
    ("values", "m", "cause"),
    [
        ([], None, "0 outputs"),
        ([1, 2, 3], None, r"f\(3\) the first one missing"),
        ([0, -1], None, r"f\(1\) is '-1'"),
        (np.array([0.5, 1]), None, r"f\(0\) is '0.5'"),
        ([0, 4], 2, "needs 3 bits"),
        ([0, 1], 4097, "limit"),
    ],
)
def test_from_values_names_the_fault(values, m, cause):
    with pytest.raises(SimongaError, match=cause):
        TruthTable.from_values(values, m)


def test_how_often_the_papers_literal_probes_misread():
    misread = total = 0
    for s in range(1, 8):
        firsts = sorted({min(x, x ^ s) for x in range(8)})
        for outputs in permutations(range(8), 4):
            state = final_multivector([outputs[firsts.index(min(x, x ^ s))] for x in range(8)])
            zeros = "0" * (state.dimension - 3)
            bits = [int(state[row + zeros] == 0) for row in ("110", "011")]
            misread += bits != [s >> 1 & 1, s & 1]
            total += 1
    assert (misread, total) == (4200, 11760)
