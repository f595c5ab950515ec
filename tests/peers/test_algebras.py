import random
from pathlib import Path

import numpy as np
import pytest

from simonga import Multivector, TruthTable, final_multivector

from support import reference
from support.peer_algebras import Clifford, Kingdon, pipeline_factors

PEERS = [(Kingdon, d) for d in (2, 3, 5, 8, 11)] + [(Clifford, d) for d in (2, 3, 5, 8)]


@pytest.fixture(scope="module", params=PEERS, ids=lambda peer: f"{peer[0].__name__}-{peer[1]}")
def peer_and_dimension(request):
    make, dimension = request.param
    return make(dimension), dimension


def test_products_and_reverses_of_random_multivectors(peer_and_dimension):
    peer, dimension = peer_and_dimension
    rng = np.random.default_rng(dimension)
    for _ in range(4):
        a, b = np.zeros((2, 2**dimension), int)
        for factor in (a, b):
            factor[rng.integers(2**dimension, size=24)] = rng.integers(1, 200, 24) * 2 - 201
        theirs = peer.multivector(a), peer.multivector(b)
        assert Multivector(a) * Multivector(b) == Multivector(
            peer.coefficients(theirs[0] * theirs[1])
        )
        assert ~Multivector(a) == Multivector(peer.coefficients(~theirs[0]))


def test_final_multivectors(peer_and_dimension):
    peer, dimension = peer_and_dimension
    rng = random.Random(dimension)
    n, m = dimension // 2, dimension - dimension // 2
    for _ in range(3):
        table = TruthTable.from_values(reference.random_values(rng, n, m), m)
        e_n, queried = map(peer.multivector, pipeline_factors(table))
        assert final_multivector(table) == Multivector(peer.coefficients(~e_n * queried))


def test_the_manuals_conversion_to_kingdon():
    page = (Path(__file__).parents[2] / "docs/library.md").read_text("utf-8")
    exec(page.partition("```python peers\n")[2].partition("```")[0], names := {})
    basis = names["algebra"].blades
    e_n = (1 + basis["e1"]) * (1 + basis["e2"])
    # These are the blades 0010, 0101, 1010 and 1101, which the oracle leaves.
    queried = basis["e3"] + basis["e24"] + basis["e13"] + basis["e124"]
    found = Kingdon(4).coefficients
    assert found(names["theirs"]).tolist() == found(~e_n * queried).tolist()
