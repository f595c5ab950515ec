"""Chains of equalities: f(00) = f(10) = 11."""

import random

import pytest

from simonga import SimongaError

from support import reference

# What leads the line, one link, and the end with the output.
STYLES = [
    ("", "f({}) = ", "{}"),
    ("", "f({})=", "{}"),
    ("", "oracle({}) = ", "{}"),
    ("", "S[{}] = ", "{};"),
    ("- ", "g({}) = ", "{}"),
    ("* $", "f({}) = ", "{}$"),
    ("", "$f({})$ = ", "${}$"),
    ("", "f({}) &= ", "{} \\\\"),
    ("{}. ", "f({}) = ", "{}"),
    ("", "f('{}') = ", "'{}',"),
]
TITLES = ["", "", "My oracle\n", "f(x) = f(x XOR s)\n\n", "Question 2 (10 points)\n"]
NOTES = ["", "", "so k = 10\n", "f(x) = f(y) only if x + y = s\n"]


def chained(rng, values, m):
    n, (lead, link, end) = len(values).bit_length() - 1, rng.choice(STYLES)
    spell = rng.choice([reference.bits, lambda value, _: str(value), lambda value, _: hex(value)])
    lines = []
    for y in dict.fromkeys(values):
        links = [link.format(spell(x, n)) for x, value in enumerate(values) if value == y]
        lines.append(lead.format(len(lines) + 1) + "".join(links) + end.format(spell(y, m)))
    return rng.choice(TITLES) + "\n".join(lines) + "\n" + rng.choice(NOTES)


@pytest.mark.parametrize("seed", range(4))
def test_a_chain_stands_for_a_row_for_each_input(seed, read):
    rng = random.Random(seed)
    for _ in range(60):
        n, m = rng.randint(2, 7), rng.choice([2, 3, 6])
        values = [*reference.random_values(rng, n, m)[2:], 2, 3]
        table = read(text := chained(rng, values, m))
        assert (table.values.tolist(), table.reading.notes) == (values, ()), text


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("f(00) = f(10) = 11\nf(01) = f(11) = 01\n", [3, 1, 3, 1]),
        ("f(00) = f(10) = 11, f(01) = f(11) = 01", [3, 1, 3, 1]),
        ("f(0) = 2; f(1) = f(2) = 3; f(3) = 0", [2, 3, 3, 0]),
        ("f(0,0) = f(1,0) = (1,1)\nf(0,1) = f(1,1) = (0,1)\n", [3, 1, 3, 1]),
        ("f(0, 0) = f(1, 1) = 0\nf(0, 1) = f(1, 0) = 1\n", [0, 1, 1, 0]),
        ("f(00) = f(01) = f(10) = f(11) = 1", [1, 1, 1, 1]),
        ("f(0) = f(1) = 1", [1, 1]),
        ("".join(f"f({x}) = " for x in range(2**13)) + "5", [5] * 2**13),
    ],
    ids=lambda value: str(value)[:30],
)
def test_chains_as_people_write_them(text, values, read):
    table = read(text)
    assert (table.values.tolist(), table.reading.notes) == (values, ())


@pytest.mark.parametrize(
    ("last", "code", "cause"),
    [
        ("f(01) = f(1O) = 01", "bad-value", "'1O'"),
        ("f(01) = f(11) = TODO", "bad-value", "'TODO'"),
        ("f(01) = f(11) = f(00) = 01", "conflict", "00 has two outputs.* at line 2"),
        ("f(01) = f(11)", "syntax", "gives no output"),
        ("f(01) = f(11) =", "syntax", r"'f\(01\) = f\(11\) ='"),
        ("f(01) = g(11) = 01", "syntax", "pattern of the rows"),
    ],
)
def test_an_error_names_the_line_of_the_chain(last, code, cause, read):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read(f"My oracle\nf(00) = f(10) = 11\n{last}\n")
    assert (refusal.value.code, refusal.value.line) == (code, 3)
