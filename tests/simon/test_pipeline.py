import random
import tracemalloc

import numpy as np
import pytest

from simonga import Multivector, SimongaError, TruthTable, final_multivector, solve
from simonga.algebra import kernel
from simonga.simon import pipeline

from support import paper, reference
from support.peer_algebras import pipeline_factors


@pytest.fixture
def tiny_bands(monkeypatch, seed):
    """Make small tables take the routes of large ones: many bands, threads, both methods."""
    rng = random.Random(seed)
    monkeypatch.setattr(kernel, "BAND_SIZE", rng.choice([1, 4, 32, 1 << 18]))
    monkeypatch.setattr(kernel, "MAX_LAYERS", rng.choice([0, 2, 8, 100]))
    monkeypatch.setattr(kernel, "TINY_GRID", 0)
    monkeypatch.setattr(kernel, "THREAD_SHARE", rng.choice([8, 1 << 23]))
    monkeypatch.setattr(kernel, "core_count", lambda: 3)
    monkeypatch.setattr(pipeline, "BLOCK_SIZE", rng.choice([8, 256, 1 << 22]))


def plain_product(table):
    """F_n U_f E_n e_0 by the general geometric product."""
    e_n, queried = map(Multivector, pipeline_factors(table))
    return ~e_n * queried


@pytest.mark.parametrize(("values", "terms"), paper.EXAMPLES)
def test_the_papers_final_multivectors(values, terms):
    assert list(final_multivector(TruthTable.from_values(values)).terms()) == terms


def test_the_papers_intermediate_states_with_its_typos_mended():
    table = TruthTable.from_values(paper.MASK_010)
    states = [" ".join(dict(terms)) for terms in pipeline.list_states(table, None).values()]
    assert states[:3] == [
        "00000",
        "00000 00100 01000 01100 10000 10100 11000 11100",
        "00011 00100 01011 01100 10010 10101 11010 11101",
    ]


@pytest.mark.parametrize("seed", range(150))
def test_whole_vector_and_every_slice_match_the_reference(seed, tiny_bands):
    rng = random.Random(seed)
    n, m = rng.randint(1, 5), rng.randint(1, 8)
    values = reference.random_values(rng, n, m)
    table, expected = TruthTable.from_values(values, m), reference.final_terms(values, m)

    whole = final_multivector(table)
    assert list(whole.terms()) == expected
    assert list(pipeline.final_terms(table)) == expected
    assert list(pipeline.final_terms(table, None, solve(table).periods)) == expected
    for limit in (0, 1, 3, len(expected) - 1, len(expected), 10**30):
        assert list(pipeline.final_terms(table, limit)) == expected[:limit]
    blocks = [block.copy() for block in pipeline.final_blocks(table)]
    assert np.array_equal(np.concatenate(blocks), whole.coefficients)
    assert pipeline.final_bytes(table) == whole.coefficients.nbytes
    grid = whole.coefficients.reshape(2**n, 2**m)
    assert np.array_equal(pipeline.final_column(table), grid[:, values[0]])
    assert np.array_equal(pipeline.final_grid(table), grid[:, sorted(set(values))])


@pytest.mark.parametrize("seed", range(24))
def test_kernel_matches_the_general_product_on_larger_tables(seed, tiny_bands):
    rng = random.Random(seed)
    n, m = rng.randint(7, 10), rng.randint(1, 9)
    table = TruthTable.from_values(reference.random_values(rng, n, m), m)
    assert final_multivector(table) == plain_product(table)


@pytest.mark.parametrize(("n", "dtype"), [(6, np.int8), (7, np.int16), (15, np.int32)])
def test_a_constant_table_does_not_wrap(n, dtype):
    state = final_multivector(TruthTable.from_values([1] * 2**n))
    assert state.coefficients.dtype == dtype
    assert list(state.terms()) == [("0" * n + "1", 2**n), ("0" * (n - 1) + "11", 2**n)]


def test_outputs_wider_than_a_machine_word():
    values = [2**200, 5, 5, 2**200]
    table = TruthTable.from_values(values)
    for limit in (None, 1):
        assert (
            list(pipeline.final_terms(table, limit)) == reference.final_terms(values, 201)[:limit]
        )


def test_a_vector_that_cannot_fit_is_refused():
    with pytest.raises(SimongaError, match=r"2\^61 coefficients.*memory"):
        final_multivector(TruthTable.from_values([0, 1], m=60))


def test_the_whole_vector_costs_little_more_than_its_own_memory():
    table = TruthTable.from_values(np.arange(2**13) // 2, m=13)
    tracemalloc.start()
    state = final_multivector(table)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert state.coefficients.nbytes == 2**26
    assert peak < 1.25 * 2**26
