import json
import random

import numpy as np
import pytest

from simonga import SimongaError, TruthTable
from simonga.simon.cartan import run_cartan

from support import paper, reference
from support.commands import ROOT

MATRICES = json.loads((ROOT / "tests/data/paper_matrices.json").read_text())["matrices"]


@pytest.mark.parametrize("name", MATRICES)
def test_the_papers_seven_matrices(name):
    kind, _, state = name.rpartition(": ")
    table = TruthTable.from_values(paper.MASK_10 if kind == "masked" else paper.ONE_TO_ONE)
    printed = [
        [complex(entry) for entry in row.replace("i", "j").split()] for row in MATRICES[name]
    ]
    assert np.array_equal(run_cartan(table).matrices[state], printed)


@pytest.mark.parametrize(
    ("values", "traces", "terms"),
    [
        (paper.ONE_TO_ONE, paper.TRACES_ONE_TO_ONE, paper.FINAL_ONE_TO_ONE),
        (paper.MASK_10, paper.TRACES_MASK_10, paper.FINAL_MASK_10),
    ],
)
def test_the_papers_trace_tables(values, traces, terms):
    run = run_cartan(TruthTable.from_values(values))
    assert run.traces.tolist() == traces
    assert list(run.multivector.terms()) == terms


@pytest.mark.parametrize("seed", range(30))
def test_random_tables_match_the_reference(seed):
    rng = random.Random(seed)
    n, m = (5, 5) if seed == 0 else (rng.randint(1, 4), rng.randint(1, 4))
    values = reference.random_values(rng, n, m)
    run = run_cartan(TruthTable.from_values(values, m))
    assert list(run.multivector.terms()) == reference.final_terms(values, m)
    assert run.solution.outcome == reference.outcome(values)


def test_eleven_dimensions_are_refused():
    with pytest.raises(SimongaError, match=r"n \+ m = 11.*limit"):
        run_cartan(TruthTable.from_values([0, 1], m=10))
