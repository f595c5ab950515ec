import random

import pytest

from simonga import SimongaError, TruthTable, limits, read_table
from simonga.read.entry import read_formula

from support.commands import TABLES, invoke, record

BOX = [3, 2**70, 0, -5, 1, 7, 2, 9]
DEFINITIONS = f"S = {BOX}; g(a, b) = a * 3 - b if a & 1 else S[b & 7]\n"


def rotl(value, count, width):
    text = format(value % 2**width, f"0{width}b")
    return int(text[count % width :] + text[: count % width], 2)


PYTHON = {
    "S": BOX,
    "g": lambda a, b: a * 3 - b if a & 1 else BOX[b & 7],
    "popcount": lambda v: bin(v).count("1"),
    "parity": lambda v: bin(v).count("1") % 2,
    "rotl": rotl,
}
SIGNS = "^ & | + - * // % < <= == != > >= and or"
FORMS = [
    *(f"({{}} {sign} {{}})" for sign in SIGNS.split()),
    *("({} << ({}) % 90)", "({} >> {})", "({} << x - 1)", "({}) ** (({}) % 4)", "~int({})"),
    *("(-{})", "(not {})", "({} if {} else {})", "({} < {} <= {})", "({} or {} or {})"),
    *("min({}, {})", "max({}, {}, {})", "S[{}]", "g({}, {})"),
    *("popcount({})", "parity({})", "rotl({}, {}, 67)"),
]
LEAVES = ["x", "x", "x", "x1", "x4", 0, 1, 3, -1, 2**61, 2**62, -(2**63), 2**64]
SMALL_FORMS = ["({} + {})", "({} ^ 3 * {})", "({} if {} & 1 else {})", "[{}, {}][({}) & 1]"]


def expression(rng, depth, forms=FORMS, leaves=LEAVES):
    if not depth or rng.random() < 0.15:
        return f"({rng.choice(leaves)})"
    return rng.choice(forms).format(*(expression(rng, depth - 1, forms, leaves) for _ in range(3)))


@pytest.mark.parametrize("seed", range(10))
def test_random_expressions_mean_what_they_mean_in_python(seed):
    rng, solved = random.Random(seed), 0
    for _ in range(150):
        # The offset makes a negative value an output without losing any of it.
        text = f"{expression(rng, rng.randint(1, 4))} + {2**3000}"
        formula = DEFINITIONS + text.replace("~int", "~")
        try:
            expected = [eval(text, PYTHON | {"x": x, "x1": x >> 3, "x4": x & 1}) for x in range(16)]
        except (ArithmeticError, ValueError, IndexError):
            with pytest.raises(SimongaError, match="for x = "):
                read_formula(formula, n=4)
        else:
            assert read_formula(formula, n=4).values.tolist() == expected, formula
            solved += 1
    assert solved > 75


@pytest.mark.parametrize("seed", range(4))
def test_random_definitions_shadow_each_other_as_in_python(seed):
    rng = random.Random(seed)
    for _ in range(50):
        lines, python, forms, leaves = [], {}, list(SMALL_FORMS), [1, 2, 7]
        for name in ("a", "b", "P", "g", "h", "f"):
            own = {"g": rng.sample("abx", 2), "h": rng.sample("abc", 2), "f": rng.choice("abx")}
            parameters = list(own.get(name, ""))
            body = expression(rng, 2, forms, leaves + 2 * parameters)
            if parameters:
                lines.append(f"{name}({', '.join(parameters)}) = ({body}) % 1009")
                python[name] = eval(f"lambda {', '.join(parameters)}: ({body}) % 1009", python)
                forms.append(name + "({}, {})")
                continue
            body = f"[{body}, a]" if name == "P" else body
            lines.append(f"{name} = {body}")
            python[name] = eval(body, python)
            (forms if name == "P" else leaves).append("P[({}) & 1]" if name == "P" else name)
        formula = "\n".join(lines)
        assert read_formula(formula, n=3).values.tolist() == list(map(python["f"], range(8))), lines


@pytest.mark.parametrize(
    ("text", "values", "m"),
    [
        ("n = 2; (x1 ⊕ x2, 0, x2)", [0, 5, 4, 1], 3),
        ("f(a, b) = (0, a & b)", [0, 0, 0, 1], 2),
        ("n = 2\nm = n + 3\nf(v) = [1,\n 0][v & 1] # low bit", [1, 0, 1, 0], 5),
        ("n = 2; half = x >> 1; 6 // x if x else half", [0, 6, 3, 2], 3),
        ("n = 1; 7", [7, 7], 3),
        ("n = 1; (0 << 10**30) + x ** 10**30", [0, 1], 1),
        ("n = 1;" + " ^ ".join(["x"] * 1201), [0, 1], 1),
    ],
    ids=lambda value: str(value)[:30],
)
def test_notation(text, values, m):
    assert read_formula(text) == TruthTable.from_values(values, m)


def test_many_inputs_and_a_python_function():
    expected = TruthTable.from_function(lambda x: x * x if x % 3 else x << 50, 16)
    assert read_formula("x * x if x % 3 else x << 50", n=16) == expected
    with pytest.raises(SimongaError, match=r"f\(2\) raised ZeroDivisionError"):
        TruthTable.from_function(lambda x: 1 // (2 - x), 2)


DOUBLING = "g0(v) = v\n" + "".join(f"g{i + 1}(v) = g{i}(g{i}(v))\n" for i in range(40))


@pytest.mark.parametrize(
    ("text", "code", "line", "cause"),
    [
        (
            "k = 1\nf(x) = 1 + 8 // (x - 5) ** 2",
            "bad-value",
            2,
            r"column 12: .*zero for x = 5 \(101\)",
        ),
        ("3 - x", "bad-value", 1, "negative for x = 4"),
        ("P = [1, 2]\n\nx and P[x]", "bad-value", 3, r"column 7: in 'P\[x\]'.* for x = 2"),
        ("(x1, x)", "bad-value", 1, "not a bit for x = 2"),
        ("m = 2; x", "bad-value", 1, "m = 2 bits for x = 4"),
        ("x ^ 011", "syntax", 1, "column 5: .*0b011"),
        ("x mod 4", "syntax", 1, "as in Python"),
        ("x / 2", "syntax", 1, "write //"),
        ("(x ^ 1", "syntax", 1, "column 1: .*never closed"),
        ("x) + (1", "syntax", 1, "never opened"),
        ("x if 1 else key", "syntax", 1, "column 13: .*not defined"),
        ("x4", "syntax", 1, "x1 to x3"),
        ("__import__('os').system('true')", "syntax", 1, "no such function"),
        ("x.real", "syntax", 1, "no place"),
        ("[v for v in (1,)][0]", "syntax", 1, "only a list"),
        ("min(x)", "syntax", 1, "2 arguments or more"),
        ("k = 1", "syntax", None, r"does not define f\(x\)"),
        ("k = 1; k = 2; x", "conflict", 1, "already"),
        ("g(v) = h(v); h(v) = g(v); g(x)", "limit", 1, "recursion"),
        ("P = [P[0]]; P[0]", "limit", None, "nests too deeply"),
        ("1 << x * 10**12", "limit", 1, "16,384 bits for x = 1"),
        ("m = 1 << 16000; x", "limit", 1, "m is far past its limit"),
        ("9 ** 9 ** 9", "limit", 1, "16,384 bits"),
        (DOUBLING + "g40(x)", "limit", None, "100,000 steps"),
        ("(" * 500 + "x" + ")" * 500, "limit", 1, "nests"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_errors_point_at_their_place(text, code, line, cause):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read_formula(text, n=3)
    assert (refusal.value.code, refusal.value.line) == (code, line)


def test_too_much_work_is_refused_at_the_first_inputs():
    with pytest.raises(SimongaError, match=r"2\^34 operations"):
        read_formula("(x << 9000) * (x + 1) & 1", n=26)


def test_content_tells_a_formula_from_a_table_under_a_title(read):
    expected = TruthTable.from_values([0, 1, 0, 1])
    assert read("n = 2\nf(x) = x % 2\n") == read("f(x) = x % 2", n=2) == expected
    for table in (
        "f(x) = x % 2\n0,0\n1,1\n2,0\n3,1",
        "f(x) = [0, 1, 0, 1]",
        "x = 0 1 2 3\nf(x) = 0 1 0 1",
        "f(x) = x % 2\n0 1 0 1",
    ):
        assert read(table) == expected


@pytest.mark.parametrize("command", ["run", "cartan", "quantum", "verify"])
def test_every_command_takes_a_formula(command):
    result = record(command, "--formula", "min(x, x ^ 0b110)", "-n", 3)
    assert (result["source"], result["s"]) == ("--formula", "110")
    assert "-n" in record(command, "--formula", "x", status=2)["error"]["message"]
    assert invoke(command).exit_code == 2


@pytest.mark.parametrize("form", ["csv", "json", "npy"])
def test_convert(form, tmp_path):
    source, target = TABLES / "feistel.formula", tmp_path / f"table.{form}"
    assert invoke("convert", source, "-o", target).exit_code == 0
    assert read_table(target) == read_table(source)
    assert read_table(target).expect == (None if form == "npy" else "1010")
    assert invoke("convert", target, "-o", target).exit_code == 2
    plain = invoke("convert", "--formula", "x", "-n", 1).stdout
    assert plain == "# converted from the formula\nx,f(x)\n0,0\n1,1\n"


def test_only_outputs_past_64_bits_need_the_memory_of_objects(monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 20 << 20)
    assert read_formula("x | 1 << 63", n=19).m == 64
    with pytest.raises(SimongaError, match=r"formula needs 24\.5 MiB of memory, and 20 MiB is"):
        read_formula("x | 1 << 64", n=19)
