"""The choice between a program's function and its table."""

import random
from collections import Counter
from contextlib import redirect_stdout
from io import StringIO

import pytest

from simonga import SimongaError, read_table

P = [3, 6, 1, 0, 7, 2, 5, 4]
LIST = "[2, 1, 2, 1]"


@pytest.mark.parametrize(
    ("text", "f"),
    [
        (f"P = {P}\ndef oracle(x):\n r = min(x, x ^ 6)\n return P[r]", lambda x: P[min(x, x ^ 6)]),
        (f"P = {P}\ndef f(x):\n  return P[x] > 1", lambda x: P[x] > 1),
        (f"P = {P[:4]}\ndef simon(x):\n  return P[x >> 1]", lambda x: P[x >> 1]),
        (f"P = {P}\nQ = {P[::-1]}\ndef f(x):\n  return Q[P[x]]", lambda x: P[::-1][P[x]]),
        ("f = lambda x: (3 * x + 1) % 8", lambda x: (3 * x + 1) % 8),
        (f"def f(x):\n  return {P}[x]", P.__getitem__),
        ("import os\ndef f(x):\n  return x & 3\nprint(f(2))", lambda x: x & 3),
        ("def g(x):\n  return x & 3\nif __name__ == '__main__':\n  print(g(2))", lambda x: x & 3),
        ("def f(x):\n  return x & 3\nt = [f(x) for x in range(8)]\nprint(t)", lambda x: x & 3),
    ],
)
def test_a_function_is_read_without_a_warning(text, f, read):
    table = read(f"n = 3\n{text}\n")
    assert (table.values.tolist(), table.reading.notes) == (list(map(f, range(8))), ())


@pytest.mark.parametrize(
    "text",
    [
        f"import numpy as np\n\ntable = np.array({LIST})\nprint(table)",
        f"vals = np.array({LIST})",
        f"table = np.array({LIST}).astype(int)",
        f"table = torch.tensor({LIST})",
        f"import json\ntable = json.loads('{LIST}')",
        "t = c(2, 1, 2, 1)\nprint(t)",
        f"T={LIST}\n\ndef f(x):\n    return T[x]",
        f"n = 4\nT = {LIST}\ndef f(x):\n    print(x)\n    return T[x]",
        f"def f(x):\n    return {LIST}[x]",
        "def f(x):\n    return {0: 2, 1: 1, 2: 2, 3: 1}[x]",
        "def f(x):\n  t = {'00': 2, '01': 1, '10': 2, '11': 1}\n  return t[format(x, '02b')]",
        "const int S[4] = {2, 1, 2, 1};  // The box.\nint f(int x) {\n  return S[x];\n}",
        "f = {0: 2, 1: 1, 2: 2, 3: 1}\nqc = QuantumCircuit(n + m)\nqc.h(xs)",
        "for x in range(4):\n    print(x, f(x))\n\n0 2\n1 1\n2 2\n3 1\n",
        f">>> [f(x) for x in range(4)]\n{LIST}",
        "switch (x) {\n" + "".join(f"case {x}: return {2 - x % 2};\n" for x in range(4)) + "}",
        "def f(x):\n" + "".join(f"  if x == {x}: return {2 - x % 2}\n" for x in range(4)),
        f"f = {LIST}\nf(00) = f(10)\ns = 10, so f is 2-to-1\nso f[0] = f[2]",
        f"table = {LIST}\nprint('values:',\n      table)\nfor y in table:\n    print(y)",
        f"table = {LIST}\ndef f(x):\n    '''Looks x up.'''\n    return (table[x])",
        f"In [1]: [f(x) for x in range(4)]\nOut[1]: {LIST}",
        "import java.util.*;\nint[] S = new int[]{2, 1, 2, 1};\nSystem.out.println(S.length);",
        "val table = listOf(2, 1, 2, 1)",
    ],
)
def test_a_table_is_read_without_a_warning(text, read):
    table = read(text)
    assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], ())


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f"table = {LIST}\ntable = np.array(table)", 2),
        (f"T = {LIST}\ndef f(x):\n  if x > 3:\n    raise ValueError(x)\n  return T[x]", 5),
        (f"table = {LIST}\ndef f(x):\n  return table[x & 3]", 3),
        (f"table = {LIST}\ndef f(x):\n  return int(x)", 3),
        (f"n = 2\nsbox = {LIST}\ndef low(v):\n  return v & 1", 4),
        (f"T = {LIST}\nT[2:] = T[:2]\ndef f(x):\n  return T[x]", 2),
        (f"table = {LIST}\ntable.reverse()", 2),
        (f"table = sorted({LIST})", 1),
        (f"table = np.array({LIST}) // 2", 1),
        (f"table = np.array({LIST}) % 2", 1),
        (f"table = {LIST}[::-1]", 1),
        (f"f = np.array({LIST}) % 2  # low bit", 1),
        (f"table = {LIST}\nf = [v % 2 for v in table]", 2),
        (f"f = {LIST} .* 2;", 1),
        (f"f = [v % 2 for v in {LIST}]", 1),
        ("f <- c(2, 1, 2, 1) %/% 2", 1),
        (f"const f = {LIST}\n  .map(v => v % 2);", 1),
        ('int table[4] = {2, 1, 2, 1};\nprintf("%d is it", 1); table[0] = 3;', 2),
        ("int table[4] = {2, 1, 2, 1};\nint main() {\n  if (k) k++;\n  else table[0]++;\n}", 4),
        (f"let f = {LIST};\nfor (let i = 0; i < 4; i++) f[i] ^= 1;", 2),
        (f"f = {LIST};\nfor i = 1:4\n  f(i) = mod(f(i), 2);\nend", 3),
        (f"table = {LIST}\ndef f(x):\n  return table[x]\nf = lambda x: x & 1", 4),
        (f"table = {LIST}\nfrom random import shuffle\nprint(shuffle(table))", 3),
        ("int table[4] = {2, 1, 2, 1};\n#define f(x) (table[x] ^ 1)", 2),
        (f"sbox = {LIST}\nf = sbox // 2", 2),
        (f"sbox = {LIST}\ndef f(x):\n  return sbox[x] // 2\nprint f(1)", 3),
        ("table = [2 1 2 1];\ntable(4) = 3;", 2),
        ("int sbox[4] = {2, 1, 2, 1};\nint f(int x) {\n  return sbox[x] / 2;\n}", 3),
        ("T = {0: 2, 1: 1, 2: 2, 3: 1}\ndef f(x):\n  return T.get(x, 0)", 3),
        (
            "int f(int x) {\n  x = x >> 1;\n"
            + "".join(f"  if (x == {x}) return {2 - x % 2};\n" for x in range(4))
            + "}",
            2,
        ),
    ],
)
def test_code_that_could_change_a_table_is_named(text, line, read):
    table = read(text)
    assert table.values.tolist() == [2, 1, 2, 1]
    assert any(f"the code at line {line} " in note for note in table.reading.notes)


@pytest.mark.parametrize(
    "text",
    [
        "import numpy as np\nsolution = [1, 0, 1, 0]\nprint(solution)",
        "secret = [1, 0, 1, 1]",
        "from qiskit import QuantumCircuit\nqubits = [0, 1, 2, 3]",
        "import lab\nsizes = [2, 4, 8, 16]\nlab.run()",
    ],
)
def test_a_list_that_is_not_called_a_table_gets_a_warning(text, read):
    assert "for the table of f" in read(text).reading.notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("n = 3\nT = {0: 1, 1: 2, 2: 1, 3: 2}\ndef f(x):\n  return T.get(x, 0)", "as a list"),
        (f"P = {P}\ndef oracle(x):\n  return P[x] ^ P[x ^ 1]", "number of input bits"),
        (
            "def f(x):\n  x //= 2\n" + "".join(f"  if x == {x}: return {x}\n" for x in range(4)),
            "number of input bits",
        ),
        (f"n = 3\nvals = {P[:7]}\ndef parity(v):\n  return v & 1", "found 7 outputs"),
        (f"T = {P[:7]}\ndef f(x):\n  return T[x]", "found 7 outputs"),
    ],
)
def test_a_list_does_not_stand_in_for_the_function(text, cause, read):
    with pytest.raises(SimongaError, match=cause):
        read(text)


def test_code_that_computes_with_the_results_is_named(read):
    text = "n = 2\ndef f(x):\n  return x\nt = [f(x) for x in range(4)]\ng = [y & 1 for y in t]"
    assert "what line 5 computes" in read(text).reading.notes[0]


BODIES = ["P[x]", "P[min(x, x ^ s)]", "P[x] > 3", "P[x] // 2", "(3 * x + 1) % 8", "h(x) ^ s"]
HARMLESS = [
    "import random",
    "print(@(2))",
    "assert @(0) >= 0",
    "if __name__ == '__main__':\n    for x in range(8):\n        print(x, @(x), P[x])",
    "k = [s for s in range(3)]",
    "def main():\n    s = 2\n    print(@(s))",
]
HARMFUL = [
    "P[0] = P[1]",
    "P.reverse()",
    "Q = P\nQ[2] = Q[3]",
    "s = 3",
    "s ^= 1",
    "for s in range(2):\n    pass",
    "if n > 2:\n    P = P[::-1]",
    "print(P.reverse())",
    "assert (s := 1)",
    "def spoil():\n    global s\n    s = 7\nspoil()",
    "def spoil(a):\n    a[0] = a[1]\nspoil(P)",
    "globals()['s'] = 2",
    "exec('P.sort()')",
    "from operator import neg as h",
    "min = max",
    "def @(x):\n    return 1",
    "old = @\n@ = lambda x: old(x) // 2",
]


def test_a_generated_script_is_right_or_warned_of_or_refused(read):
    rng, seen = random.Random(0), Counter()
    for _ in range(600):
        name, is_spoilt = rng.choice(["f", "oracle", "simon"]), rng.random() < 0.5
        tail = rng.sample(HARMLESS, 2) + rng.sample(HARMFUL, is_spoilt)
        rng.shuffle(tail)
        body = rng.choice(BODIES)
        lines = ["n = 3", f"s = {rng.randint(1, 7)}"]
        lines += [f"P = {rng.sample(range(8), 8)}"] if "P" in "".join([body, *tail]) else []
        lines += ["def h(v):\n    return v >> 1"] if "h(" in body else []
        text = "\n".join([*lines, f"def @(x):\n    return {body}", *tail]).replace("@", name)
        with redirect_stdout(StringIO()):
            try:
                exec(text, names := {"__name__": "__main__"})
            except AssertionError:
                continue
        try:
            table = read(text)
        except SimongaError:
            outcome = "refused"
        else:
            outcome = "warned" if table.reading.notes else "right"
            assert table.reading.notes or [*table.values] == [*map(names[name], range(8))], text
        assert outcome == "right" or is_spoilt or name == "simon", text
        seen[outcome] += 1
    assert min(seen[outcome] for outcome in ("right", "warned", "refused")) > 10


BITS = "[0b000, 0b001, 0b010, 0b011, 0b010, 0b011, 0b000, 0b001]"
LOOK_UPS = [
    f"table = {BITS}\ndef f(x):\n    return table[x]",
    f"table = {BITS}  # not 0b0000\ndef oracle(v):\n    'Looks v up.'\n    return table[v]",
    f"other = {P}\ntable = {BITS}\nf = lambda x: table[x]",
    f"def f(x):\n    table = {BITS}\n    return table[x]",
    f"table = {BITS}\ndef f(x):\n    y = table[x]\n    return y",
    f"def f(x):\n    return {BITS.replace(', ', ',  # 0b0000' + chr(10), 1)}[x]",
]


@pytest.mark.parametrize("code", LOOK_UPS)
@pytest.mark.parametrize(
    ("sizes", "m", "wrong_n"),
    [
        ("n = 3", 3, None),
        ("n = 8", 3, None),
        ("n = 3\nm = 2", 2, None),
        ("n, m = 3, 5", 5, None),
        ("n = 3\nm = n + 1", 4, None),
        ("n = 2", 3, 2),
        ("n, m = 2, 3", 3, 2),
        ("n = 6  # qubits", 3, 6),
        ("n = 8\nm = n", 3, None),
    ],
)
def test_a_look_up_gives_the_whole_list_as_it_is_written(code, sizes, m, wrong_n, read):
    table = read(f"{sizes}\n{code}\n")
    note = f"the code says n = {wrong_n}, but its table has n = 3; correct one of them"
    assert (table.values.tolist(), table.m) == ([0, 1, 2, 3, 2, 3, 0, 1], m)
    assert table.reading.notes == ((note,) if wrong_n else ())


@pytest.mark.parametrize("n", [2, 6])
@pytest.mark.parametrize("result", ["table[x]", "int(table[x])"])
@pytest.mark.parametrize("written", [f"np.array({P})", str(dict(enumerate(P))), f"bytes({P})"])
def test_a_look_up_that_is_not_evaluated_gives_the_whole_list_too(written, result, n, read):
    text = f"n = {n}\ntable = {written}\ndef f(x):\n    return {result}"
    table, note = read(text), f"the code says n = {n}, but its table has n = 3; correct one of them"
    assert (table.values.tolist(), note in table.reading.notes) == (P, True)
    caller = "\ndef g(x):\n    return f(x ^ 1)"
    for more, options in (" ^ 1", {}), (caller, {}), ("", {"n": n}):
        with pytest.raises(SimongaError, match="line 2"):
            read(text + more, **options)


def test_a_list_that_a_loop_looks_into_is_not_taken_for_f(read):
    body = "for k in range(4):\n        x -= k\n    return int(labels[k])"
    with pytest.raises(SimongaError, match="line 4"):
        read(f"n = 3\nlabels = [3, 0, 2, 1]\ndef f(x):\n    {body}")


def test_an_n_that_counts_the_rows_keeps_its_value_in_the_list(read):
    table = read("n = 4\ntable = [n - 1, 0, n - 1, 0]\ndef f(x):\n    return table[x]")
    assert (table.values.tolist(), table.reading.notes) == ([3, 0, 3, 0], ())


def test_the_option_n_and_a_formula_may_use_the_start_of_a_list(read, tmp_path):
    (path := tmp_path / "a.formula").write_text(f"n = 2\n{LOOK_UPS[0]}")
    for table in read(LOOK_UPS[0], n=2), read_table(path):
        assert (table.values.tolist(), table.m, table.reading.notes) == ([0, 1, 2, 3], 2, ())
    assert read(LOOK_UPS[0], n=3).m == 3


def test_a_list_that_no_n_fits_is_read_as_far_as_the_stated_n_goes(read):
    table = read("n = 2\nprimes = [2, 3, 5, 7, 11]\ndef f(x):\n    return primes[x]")
    note = "the code says n = 2, but its table has 5 rows; correct one of them"
    assert (table.values.tolist(), table.reading.notes) == ([2, 3, 5, 7], (note,))


def test_a_list_in_another_language_is_held_to_the_stated_n(read):
    table = read(f"int n = 3;\nint table[] = {{{LIST[1:-1]}}};\nint main() {{\n  return 0;\n}}\n")
    note = "the code says n = 3, but its table has n = 2; correct one of them"
    assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], (note,))


def test_an_import_of_everything_may_replace_what_stands_above_it(read):
    lines = ["n = 2", "s = 1", "def f(x):\n    return x | s"]
    assert read("\n".join(["from keys import *", *lines])).values.tolist() == [1, 1, 3, 3]
    with pytest.raises(SimongaError, match=r"line 5: .* may set or change what the function uses"):
        read("\n".join([*lines, "from keys import *"]))


@pytest.mark.parametrize(("index", "warnings"), [("x", 0), ("k", 1)])
def test_a_look_up_takes_its_own_parameter_as_the_index(index, warnings, read):
    table = read(f"const table = {LIST};\nfunction f(x) {{\n  return table[{index}];\n}}\n")
    assert (table.values.tolist(), len(table.reading.notes)) == ([2, 1, 2, 1], warnings)


def test_a_special_attribute_may_change_what_the_function_uses(read):
    text = "n = 2\ns = 1\ndef f(x):\n    return x | s\n"
    assert read(f"{text}print(os.__name__)").values.tolist() == [1, 1, 3, 3]
    with pytest.raises(SimongaError, match=r"line 5: .* may set or change what the function uses"):
        read(f"{text}module.__dict__['s'] = 2")


@pytest.mark.parametrize("prints", [8, 9, 40])
def test_many_printed_entries_do_not_hide_the_list(prints, read):
    table = read(f"table = {LIST}\n" + "".join(f"print(table[{i % 4}])\n" for i in range(prints)))
    assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], ())


def test_entries_that_are_printed_as_another_table_do_not_give_the_list(read):
    with pytest.raises(SimongaError):
        read("P = [3, 1, 0, 2]\nprint([P[0], P[1], P[1], P[0]])")


@pytest.mark.parametrize(
    "function",
    ["def f(x): return T[x]", "def f(x):\n  return T[x]  # Look it up.", "f = lambda x: T[x]"],
)
def test_a_short_list_is_blamed_however_its_look_up_is_written(function, read):
    with pytest.raises(SimongaError, match="7 outputs"):
        read(f"T = {P[:7]}\n{function}\n")
