import pytest

from simonga.read.entry import read_formula


@pytest.mark.parametrize(
    "text",
    [
        "x^2 % 8",
        "7^x % 15",
        "(x+1)^2%8",
        "3*7^x % 15",
        "2^(x+1) % 5",
        "é = 1; g(v) = é * v^2 % 8\nf(x) = g(x)",
        "def f(x):\n    return 7^x % 15",
    ],
)
def test_a_caret_that_is_written_as_a_power_is_warned_of(text):
    (note,) = read_formula(text, n=3).reading.notes
    assert "write ** for a power, or put spaces around ^" in note


@pytest.mark.parametrize(
    "text",
    [
        "x ^ 2 % 8",
        "x**2 % 8",
        "(7^x) % 15",
        "x^(2 % 8)",
        "x^0b11 % 8",
        "0b1^x % 4",
        "x1^x2 % 2",
        "x^2",
        "x>>1^x%2",
        "x//4^x%4",
        "x%2^x//2%2",
        "x&1^x%4",
        "x\N{CIRCLED PLUS}2 % 8",
        "(x^2) + (x ^ 2 % 8)",
    ],
)
def test_plain_xor_is_silent(text):
    assert read_formula(text, n=3).reading.notes == ()


def test_the_caret_is_still_xor():
    assert read_formula("7^x % 15", n=3).values.tolist() == [7 ^ x % 15 for x in range(8)]
