import random

import numpy as np
import pytest

from simonga import Multivector, SimongaError, limits
from simonga.algebra import product

from support import reference


def random_multivector(rng, dimension):
    size, density = rng.choice([1, 127, 30_000]), rng.random()
    return Multivector(
        [rng.randint(-size, size) * (rng.random() < density) for _ in range(2**dimension)]
    )


@pytest.mark.parametrize("seed", range(40))
def test_product_follows_the_papers_sign_rule(seed):
    rng = random.Random(seed)
    a, b = (random_multivector(rng, 1 + seed % 6) for _ in range(2))
    assert list((a * b).terms()) == reference.product(list(a.terms()), list(b.terms()))


@pytest.mark.parametrize("seed", range(30))
def test_laws_of_the_algebra(seed):
    rng = random.Random(seed)
    a, b, c = (random_multivector(rng, 1 + seed % 5) for _ in range(3))
    assert (a * b) * c == a * (b * c)
    assert a * (b + c) == a * b + a * c
    assert (a - b) * c == a * c - b * c
    assert ~(a * b) == ~b * ~a
    assert ~~a == a == 1 * a == a + 0
    assert 1 - a == -(a - 1)
    assert a + 1 != a


def test_vectors_square_to_one_and_anticommute_in_many_dimensions():
    vectors = [Multivector.from_terms({reference.bits(1 << i, 18): 1}) for i in (0, 8, 16, 17)]
    for a in vectors:
        for b in vectors:
            assert list((a * b + b * a).terms()) == ([("0" * 18, 2)] if a is b else [])


def test_narrow_integers_are_widened_instead_of_wrapping():
    a = Multivector(np.array([-128, 127, 0, -128], np.int8))
    assert (-a)["00"] == 128
    assert (~a)["11"] == 128
    assert (a + a)["01"] == 254
    assert (a * a)["00"] == 127**2
    assert (np.int8(100) * a)["01"] == 12_700
    assert (a * 0) == Multivector([0, 0, 0, 0])
    assert (Multivector(np.array([255, 0], np.uint8)) - 256)["0"] == -1


def test_a_product_past_64_bits_is_refused():
    with pytest.raises(SimongaError, match="limit"):
        Multivector([2**40, 1]) * Multivector([2**40, 1])


def test_text_and_latex():
    a = Multivector.from_terms({"01": -2, "11": 6})
    assert str(a) == "2(-e_01 + 3e_11)"
    assert a.latex() == "2(-e_{01} + 3e_{11})"
    assert str(Multivector([0, -5])) == "-5e_1"
    assert str(Multivector([0, 0])) == "0"
    assert repr(Multivector([1] * 32)).endswith("e_01111 + ...>")


@pytest.mark.parametrize(
    "action",
    [
        lambda: Multivector([1, 2, 3]),
        lambda: Multivector([0.5, 1]),
        lambda: Multivector([1, 2])["01"],
        lambda: Multivector([1, 2])[0],
        lambda: Multivector([1, 2]) * Multivector([1, 2, 3, 4]),
        lambda: Multivector.from_terms({}),
        lambda: Multivector.from_terms({"0" * 90: 1}),
    ],
)
def test_misuse_is_a_simonga_error(action):
    with pytest.raises(SimongaError):
        action()


@pytest.mark.parametrize("dimension", range(1, 12))
def test_the_product_through_matrices_is_the_plain_one(dimension):
    rng = np.random.default_rng(dimension)
    room = 62 - dimension
    for widths in ((0, 0), (7, 7), (20, 21), (room // 2, room // 2), (room, 0), (1, room - 1)):
        a, b = (rng.integers(-(2**w), 2**w, 2**dimension, endpoint=True) for w in widths)
        for left, right in ((a, b), (abs(a), np.full_like(b, 2 ** widths[1]))):
            expected = product.by_terms(left, right, np.dtype(np.int64))
            assert np.array_equal(product.by_matrices(left, right), expected), widths
            assert Multivector(left) * Multivector(right) == Multivector(expected)


def test_the_method_follows_the_cost_and_memory_is_checked_first(monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 1 << 20)
    dense = Multivector(np.full(2**18, -128, np.int8))
    assert (dense * 2)["1" * 18] == -256
    with pytest.raises(SimongaError, match=r"dense product .* of memory"):
        dense * dense


def test_an_integer_is_a_scalar_in_comparisons_too():
    e1 = Multivector.from_terms({"10": 1})
    assert (e1 * e1 == 1, e1 - e1 == 0, 1 + e1 == 1, e1 * e1 == 2**70) == (True, True, False, False)
    assert (bool(e1), bool(e1 - e1)) == (True, False)
