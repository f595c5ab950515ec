"""Functions in Python, held to Python itself, and programs that are no tables."""

import random

import pytest

from simonga import SimongaError

from support.commands import record

FUNCTIONS = [
    "def f(x):\n    return min(x, x ^ 0b101)\n",
    "f = lambda x: x & 3",
    "def f(x):\n    if x & 1:\n        t = 5\n    else:\n        t = x\n    return t",
    "s: int = 5\nf: object = lambda x, s=s: min(x, x ^ s)",
    '"""Simon."""\nS, K = 6, 1\ndef f(x: int) -> int:\n    """Its f."""\n    return x & S ^ K',
    "def parity(v):\n    return v % 3\n\ndef f(x, s=3):\n    return parity(x) + s",
    "def f(x):\n    if x & 4:\n        x ^= 0b101\n    return x",
    "def f(x):\n  if x < 2:\n    return 7\n  elif x<5:\n    y = x\n  else:\n    y = 1\n  return y",
    "def f(x):\n    a, b = x >> 1, x & 1\n    a, b = b, a ^ b\n    return 4 * a + b",
    "def f(x):\n    T = [3, 1, 0, 2]\n    return T[x & 3] ^ T[x >> 1]",
    "P = [3, 1, 0, 2, 7, 5, 4, 6]\n\ndef f(x):\n    return P[x] ^ P[x ^ 5]",
    "def f(x):\n    if x == 0:\n        return 0\n    return 12 // x",
    "k = 1\ndef g(v):\n    return v + k\ndef f(x):\n    k = 2\n    return g(x) * k",
]


def by_python(text, n, name="f"):
    exec(text, names := {})
    return [names[name](x) for x in range(2**n)]


@pytest.mark.parametrize("text", FUNCTIONS)
def test_a_function_gives_what_python_gives(text, read):
    for table in (read(text, n=3), read(f"n = 3\n{text}")):
        assert (table.values.tolist(), table.reading.notes) == (by_python(text, 3), ())
    with pytest.raises(SimongaError, match="give the number of input bits"):
        read(text)


def random_block(rng, depth):
    def value():
        a, b = rng.choices(["x", "a", "b", str(rng.randrange(9))], k=2)
        return f"({a} {rng.choice(['^', '+', '&', '|', '*', '<', '=='])} {b}) % 16"

    lines = []
    for kind in rng.choices(range(4 if depth else 3), k=rng.randint(1, 3)):
        if kind < 3:
            starts = [f"{rng.choice('xab')} = ", "a ^= ", f"a, b = {value()}, "]
            lines.append(starts[kind] + value())
            continue
        for head in [f"if {value()}:", f"elif {value()}:", "else:"][: rng.randint(1, 3)]:
            ending = [f"return {value()}"] * (rng.random() < 0.3)
            lines += [head, *(f"    {line}" for line in random_block(rng, depth - 1) + ending)]
    return lines


def test_random_functions_give_what_python_gives(read):
    rng = random.Random(0)
    for _ in range(300):
        body = ["a = 1", "b = x >> 1", *random_block(rng, 3), "return 256 * x + 16 * a + b"]
        text = "\n    ".join(["def f(x):", *body])
        assert read(text, n=4).values.tolist() == by_python(text, 4), text


def test_the_only_function_that_nothing_calls_is_f(read):
    text = "def low(v):\n    return v & 1\n\ndef oracle(x):\n    return 2 - low(x)\n"
    assert read(f"```python\n{text}```\n", n=2).values.tolist() == [2, 1, 2, 1]
    assert record("run", "--formula", "lambda x: x & 1", "-n", 2)["s"] == "10"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("def f(x):\n    for i in range(3):\n        x ^= 5\n    return x", 2, "pipe that in"),
        ("def f(x):\n    return int(x, 2) ^ 5", 2, "pipe that in"),
        ("@cache\ndef f(x):\n    return min(x, 1)", 1, "a decorator"),
        ("def make(s):\n    def f(x):\n        return x ^ s\n    return f", 2, "inside other code"),
        ("class A:\n    def f(self, x):\n        return x", 2, "inside other code"),
        ("s = 1\ndef f(x):\n    return x ^ s\nif s:\n    s = 2", 4, "may set or change"),
        (
            "def f(x):\n"
            + "".join(f"  if x == '0{x}': return {x}\n" for x in "0101")
            + "  return 1",
            2,
            "write bits as in 0b010",
        ),
        ('{"cells": [{"cell_type": "code", "source": ["def f(x):"]}]}', None, "Jupyter notebook"),
        ("def f(x):\n    if x < 3:\n        return 1", 1, "without a return for x = 3"),
        ("y = 1\ndef f(x):\n    if x:\n        y = 2\n    return y", 5, "no value yet"),
        ("def f(x):\n    return f(x - 1) if x else 0", 1, "recursion"),
        ("def f(a, b=a):\n    return a ^ b", 1, "must take plain parameters"),
        ("def f(a, a):\n    return a", 1, "names an argument twice"),
        ("def f(x):\n    return x ^ 011", 2, "not Python"),
        ("def g(x):\n    return 1\ndef h(x):\n    return 0", None, "name the one to read f"),
        ("def f(x):\n    return [x[0] ^ x[1], x[1]]", 2, "a list needs"),
        ("T = {0: 1, 1: 0}\ndef f(x):\n    return T[x & 1]", 1, "as a list"),
        ("f = [x & 1 for x in range(4)]", 1, "pipe that in"),
        ("f <- function(x) bitwAnd(x, 1) + 0", 1, "pipe that in"),
        ("int f(int x) {\n    return min(x, x ^ 5) & 3;\n}", 1, "pipe that in"),
        ("const f = (x) => Math.min(x ^ 1, 0);", 1, "pipe that in"),
        ("for x in range(0, 8):\n    print(x ^ 1, 5)", 1, "pipe that in"),
        ("qc.cx(0, 4)\nqc.cx(1, 5)\nqc.cx(2, 6)\nqc.cx(3, 7)\n", 1, "circuit_table"),
        ("import qiskit\nxs = [0, 1, 2, 3]\nqc.h(xs)\n", 1, "circuit_table"),
        ("import qiskit\nqc.measure([0, 1, 2, 3], c)\n", 1, "circuit_table"),
    ],
)
def test_other_code_is_refused(text, line, cause, read):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read(text, n=2)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    "text",
    [
        "f(x) = min(x, x ^ 110)",
        "s = 110; t = s; f(x) = min(x, t ^ x)",
        "g(a, b) = a ^ b; f(x) = min(x, g(x, 110))",
        "def f(x):\n    s = 110\n    if x > 3:\n        x ^= s\n    return x",
    ],
)
def test_a_mask_without_its_prefix_gets_a_warning(text, read):
    assert "0b110" in read(text, n=3).reading.notes[0]


@pytest.mark.parametrize(
    "body", ["(x * 101 + 11) % 8", "x ^ 0b110", "x ^ 11", "x ^ 0x6e", "x ^ 120"]
)
def test_other_numbers_get_none(body, read):
    assert read(f"f(x) = {body}", n=3).reading.notes == ()


def test_the_bits_of_x_are_never_those_of_another_x(read):
    assert read("g(x) = x1; f(x) = g(x)", n=2).values.tolist() == [0, 0, 1, 1]
    with pytest.raises(SimongaError, match="x is another number here"):
        read("g(x) = x1; f(x) = g(x << 1 & 7)", n=3)


def test_the_reading_says_that_each_parameter_is_one_bit(read):
    assert "parameters b, x is one bit" in read("f(b, x) = b ^ x").reading.layout
    assert "one bit" in read("def f(x, s):\n    return x ^ s", n=2).reading.notes[0]


def test_a_docstring_may_claim_a_mask(read):
    text = 'def f(x):\n    """An oracle.\n\n    s = 11\n    """\n    return x & 1'
    assert "'s = 11'" in read(text, n=2).reading.notes[0]


def test_a_returned_tuple_of_letters_is_no_table(read):
    with pytest.raises(SimongaError, match="give the number of input bits"):
        read("def f(x):\n    a, b = x >> 1, x & 1\n    return (a ^ b, b)")


def test_a_name_may_be_set_only_for_the_x_that_use_it(read):
    text = "def f(x):\n if x & 1:\n  if x == 7: return 0\n  t = x\n if x & 1: return t\n return 9"
    assert read(text, n=3).values.tolist() == by_python(text, 3)


def test_ifs_that_may_return_do_not_double_the_work(read):
    # Were the rest evaluated in each arm, this would pass the limit on steps.
    block = "  if x >> {0} & 1:\n    if x == {0}: return 1\n    y += {0}\n"
    ifs = "".join(map(block.format, range(8)))
    text = f"def f(x):\n  y = 0\n{ifs}  return y" + " + x" * 400
    assert read(text, n=8).values.tolist() == by_python(text, 8)


def test_a_very_long_chain_of_branches_is_refused_cleanly(read):
    with pytest.raises(SimongaError, match="too deeply"):
        read("def f(x):\n  if x: pass\n" + "  elif x: pass\n" * 1500 + "  return x", n=1)
