import json
import random
from fractions import Fraction

import pytest

from simonga import TruthTable, solve
from simonga.simon import cross_check, near_period, spectrum, verification
from simonga.simon.gf2 import null_space
from simonga.simon.quantum import measure

from support import reference
from support.commands import PAPER, TABLES, invoke, record
from support.reference import bits


def tables(seed):
    rng = random.Random(seed)
    for _ in range(12):
        n = rng.randint(1, 6)
        yield reference.random_values(rng, n, rng.choice([1, 2, 4, 7, 70])), n


@pytest.mark.parametrize("seed", range(10))
def test_the_quantum_account_matches_brute_force(seed):
    for values, n in tables(seed):
        status = int(reference.outcome(values) == "promise-violated")
        result = record("quantum", "-", "--layout", "list", stdin=json.dumps(values), status=status)
        chances = enumerate(reference.probabilities(values))
        outcomes = [{"outcome": bits(y, n), "probability": p} for y, p in chances if p]
        assert result["distribution"] == {"outcomes": outcomes, "complete": True}
        assert reference.span(int(t, 2) for t in result["periods"]) == reference.periods(values)
        shares = [Fraction(c, 2**n) for c in reference.collisions(values) if c < 2**n]
        assert result["epsilon"] == max(shares, default=0)
        rounds = result["rounds_for_99"]
        assert sum(((1 + share) / 2) ** rounds for share in shares) <= Fraction(1, 100)
        assert rounds == 0 or sum(((1 + s) / 2) ** (rounds - 1) for s in shares) > Fraction(1, 100)


@pytest.mark.parametrize("bound_work", [0, 10**9])
@pytest.mark.parametrize("seed", range(10))
def test_near_periods_match_brute_force(seed, bound_work, monkeypatch):
    monkeypatch.setattr(near_period, "_BOUND_WORK", bound_work)
    for values, n in tables(seed):
        collisions, found = reference.collisions(values), solve(TruthTable.from_values(values))
        rows = max(collisions[1:])
        if not 2 ** (n - 1) < rows < 2**n:
            assert found.near_period is None
            continue
        t = collisions.index(rows)
        pairs = [(x, x ^ t) for x in range(2**n) if x < x ^ t and values[x] != values[x ^ t]]
        breaks = tuple((bits(x, n), bits(y, n)) for x, y in pairs[:8])
        assert vars(found.near_period) == {"t": bits(t, n), "rows": rows, "breaks": breaks}


@pytest.mark.parametrize("seed", range(10))
def test_each_row_carries_one_outcomes_probability(seed):
    for values, n in tables(seed):
        if n <= 4:
            chances, terms = reference.probabilities(values), reference.final_terms(values, 70)
            for row in (bits(x, n) for x in range(2**n)):
                y = "".join(str(row[:j].count("1") % 2) for j in range(n))
                assert (
                    sum(c**2 for blade, c in terms if blade[:n] == row) == 4**n * chances[int(y, 2)]
                )
        assert (
            verification.verify_table(TruthTable.from_values(values), None, True).disagreements
            == ()
        )


def test_the_cross_check_notices_a_broken_bridge(monkeypatch):
    grid = cross_check.final_grid
    monkeypatch.setattr(cross_check, "final_grid", lambda table: grid(table)[::-1])
    assert record("verify", PAPER, "--cross-check", status=1)["cross_check"]["disagreed"] == [
        "quantum"
    ]


def test_the_rounds_for_99_percent_hold_in_simulated_runs():
    values = [min(x, x ^ 0b1011) % 5 for x in range(16)]
    table, rng = TruthTable.from_values(values), random.Random(1)
    rounds = record("quantum", "-", stdin=json.dumps(values), status=1)["rounds_for_99"]

    def failures(rounds):
        runs = ([measure(table, rng)[1] for _ in range(rounds)] for _ in range(500))
        return sum(reference.span(null_space(run, 4)) != reference.periods(values) for run in runs)

    # 5 are expected at the most, and 13 would come once in 500 tries.
    assert failures(rounds) < 13 < failures(rounds // 3)


def test_what_passes_the_limit_on_work_is_null_and_said(monkeypatch):
    monkeypatch.setattr(spectrum, "MAX_SPECTRUM_WORK", 1)
    typo = TABLES / "one_typo.csv"
    result = record("quantum", typo, status=1)
    assert [result[key] for key in result["omitted"]] == [None] * 3
    assert record("run", typo, status=1)["omitted"] == ["near_period"]
    for command in ("run", "quantum", "verify"):
        assert "limit on work" in " ".join(invoke(command, typo).stdout.split())


def test_the_answer_line_says_what_is_true():
    names = ("even_mansour.formula", "two_periods.json", "one_typo.csv", "one_collision.csv")
    assert [invoke("run", TABLES / name).stdout.splitlines()[-1] for name in names] == [
        "Answer: promise-violated by extra collisions, period 10110",
        "Answer: promise-violated by extra collisions, periods 1100, 0011",
        "Answer: promise-violated, no period, but 101 holds on 6 of 8 rows",
        "Answer: promise-violated, f is not 1-to-1 and has no period",
    ]
    assert "f(010) and f(111)" in " ".join(invoke("verify", TABLES / "one_typo.csv").stdout.split())


@pytest.mark.parametrize(
    ("claim", "status"),
    [("period 1111 0011", 0), ("Periods 0011, 1100", 0), ("period 0011", 1), ("period 011", 2)],
)
def test_expecting_periods(claim, status):
    assert invoke("verify", TABLES / "two_periods.json", "--expect", claim).exit_code == status


def test_the_distribution_is_cut_and_drawn(tmp_path):
    result = record("quantum", PAPER, "--terms", 3, "--plot", tmp_path / "a.png")["distribution"]
    assert (len(result["outcomes"]), result["complete"]) == (3, False)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
