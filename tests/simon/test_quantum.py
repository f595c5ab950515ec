import random
from collections import Counter

import pytest

from simonga import TruthTable
from simonga.simon.circuit import oracle_gates
from simonga.simon.quantum import measure, outcome_probability, run_quantum

from support import reference
from support.commands import invoke


def masked(mask):
    return [min(x, x ^ int(mask, 2)) for x in range(2 ** len(mask))]


@pytest.mark.parametrize("mask", ["1", "11", "01", "10", "100", "010", "001", "10110", "00000001"])
def test_masks_that_trip_other_implementations(mask):
    for seed in range(10):
        run = run_quantum(TruthTable.from_values(masked(mask)), seed)
        assert run.answer.s == run.candidate == mask
        assert len(reference.span(int(y, 2) for y in run.system)) == 2 ** (len(mask) - 1)
        assert all((int(s.outcome, 2) & int(mask, 2)).bit_count() % 2 == 0 for s in run.samples)


def test_one_bit_needs_no_samples():
    run = run_quantum(TruthTable.from_values([1, 0]), seed=0)
    assert (run.samples, run.candidate, run.answer.verdict) == ((), "1", "one-to-one")


@pytest.mark.parametrize("values", [[0, 0, 0, 0, 1, 1, 1, 1], [3] * 16])
def test_two_periods_end_without_a_candidate(values):
    run = run_quantum(TruthTable.from_values(values), seed=0)
    assert (run.candidate, run.answer.verdict) == (None, "promise-violated")


@pytest.mark.parametrize("seed", range(80))
def test_random_tables_match_brute_force(seed):
    rng = random.Random(seed)
    n, m = rng.randint(1, 6), rng.choice([2, 6, 100])
    values = reference.random_values(rng, n, m)
    table = TruthTable.from_values(values, m)
    run = run_quantum(table, seed)
    assert run.answer.outcome == reference.outcome(values)
    assert run == run_quantum(table, seed)


def test_samples_follow_the_papers_amplitudes():
    values = [0, 0, 0, 1, 2, 1, 0, 0]
    table, rng = TruthTable.from_values(values), random.Random(1)
    seen = Counter(measure(table, rng)[1] for _ in range(4000))
    for i, expected in enumerate(reference.probabilities(values)):
        assert outcome_probability(table, i) == expected
        assert seen[i] / 4000 == pytest.approx(expected, abs=0.025)


@pytest.mark.parametrize("seed", range(10))
def test_the_oracles_gates_compute_f(seed):
    rng = random.Random(seed)
    m = rng.choice([1, 5, 64])
    values = reference.random_values(rng, 4, m)
    gates = oracle_gates(TruthTable.from_values(values, m))
    for x, y in enumerate(values):
        register = 0
        for controls, target in gates:
            register ^= all(x >> bit & 1 for bit in controls) << target
        assert register == y


def test_epsilon_is_spoken_of_only_outside_the_promise():
    assert "psilon" not in invoke("quantum", "-", stdin="[2, 1, 2, 1]").stdout
    # t = 01 holds on two of the four rows.
    report = " ".join(invoke("quantum", "-", stdin="[0, 0, 1, 2]").stdout.split())
    assert "holds on 50% of the rows (epsilon = 0.5)" in report


@pytest.mark.parametrize(
    ("values", "words"),
    [("[1, 1]", "f(1) = 1 equals f(0) = 1"), ("[0, 1]", "f(1) = 1 differs from")],
)
def test_the_report_checks_the_candidate(values, words):
    assert words in invoke("quantum", "-", stdin=values).stdout
