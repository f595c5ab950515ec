"""Prints, sentences and other code that may make f of a list or a function."""

import pytest

from simonga import SimongaError

P = [3, 6, 0, 5, 7, 1, 4, 2]
MASKED = [0, 1, 2, 3, 2, 3, 0, 1]
LOOP = "for x in range(8):\n    "
# In these, @ stands for one value.
SHOWN = [
    "x, @",
    'f"{x:>3} -> {@:0{n}b}"',
    "f\"{x}: {format(@, '03b')}\"",
    '"%d" % @',
    'str(x) + " -> " + str(@)',
    "bin(@)[2:].zfill(3)",
    'hex(@).replace("0x", "").upper()',
    '"{:03b}".format(@), end="\\n"',
    '"zero" if @ == 0 else "other"',
    'bin(@).removeprefix("0b"), bin(@).lstrip("0b")',
    "@<8",
]
COMPUTED = [
    "x, @ ^ 1",
    'f"{@ & 1}"',
    "min(x, @)",
    "@ if x < 4 else 0",
    '"%d" % (@ % 2)',
    'bin(@).count("1")',
    "bin(@)[-1]",
    "@<<1",
    "str(@).substring(1)",
]


def function(name):
    return f"n = 3\ns = 0b110\ndef {name}(x):\n    return min(x, x ^ s)\n"


def about_the_list(name, line):
    return (
        f"read the values of '{name}', and not what the code at line {line} may make of them; "
        "keep only the table, or write all that makes f in a Python function f",
    )


def about_the_function(name, line):
    return (
        f"read the function {name}, and not what line {line} computes with it; "
        "remove that line, or put it in a function and name that one f",
    )


def guess(name, doubt):
    return (f"took the function {name} for f, though {doubt}; name the right function f",)


def seen(table):
    return table.values.tolist(), table.reading.notes


@pytest.mark.parametrize("printed", SHOWN + COMPUTED)
@pytest.mark.parametrize("name", ["P", "sbox", "f", "table", "values", "outputs"])
def test_a_print_may_only_show_a_list_that_is_not_named_as_f(name, printed, read):
    table = read(f"{name} = {P}\n{LOOP}print({printed.replace('@', name + '[x]')})\n")
    is_in_doubt = printed in COMPUTED and name in ("P", "sbox")
    assert seen(table) == (P, about_the_list(name, 3) if is_in_doubt else ())


@pytest.mark.parametrize("printed", SHOWN + COMPUTED)
@pytest.mark.parametrize("name", ["f", "oracle", "simon"])
def test_a_print_may_only_show_a_function_that_is_not_named_f(name, printed, read):
    table = read(f"{function(name)}{LOOP}print({printed.replace('@', name + '(x)')})\n")
    is_in_doubt = printed in COMPUTED and name != "f"
    assert seen(table) == (MASKED, about_the_function(name, 6) if is_in_doubt else ())


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("print(*sbox, sbox[:4], sbox[-1], max(sbox), len(sbox) - 1)", None),
        ("for i in range(2):\n  for j in range(4):\n    print(sbox[4 * i + j])", None),
        ("for i in range(2):\n    print(sbox[4 * i : 4 * (i + 1)])", None),
        ("for i in range(2):\n    print(sbox[i * 4:(i + 1) * 4], sbox[:len(sbox) // 2])", None),
        ("print(np.reshape(np.asarray(sbox), (2, -1)), bytes(sbox).hex(), type(sbox))", None),
        ("assert all(y in range(8) for y in sbox)\nprint(pd.Series(sbox).to_string())", None),
        ("disp(dec2hex(sbox))", None),
        ("print(torch.from_numpy(sbox), sbox.max, sbox[x] == sbox[x ^ 6 if x else 6])", None),
        ("assert sbox is not None\nprint(pd.Series(sbox))", None),
        ("print(' '.join(f'{y:03b}' for y in sbox))", None),
        ("assert all(sbox[x] != sbox[x ^ 6] for x in range(8))", None),
        (LOOP + "print(x ^ 6, sbox[x])", None),
        ("console.log(sbox.map(y => y.toString(2).padStart(3, '0')).join(' '));", None),
        ('for (int x = 0; x < 8; x++) printf("%d%s", sbox[x], x == 7 ? "" : ",");', None),
        (LOOP + "print(x, sbox[min(x, x ^ 6)])", 3),
        (LOOP + "print(x,\n        sbox[sbox[x]])", 3),
        ("for y in sbox:\n    print(y & 3)", 3),
        ("print([y * 2 for y in sbox])", 2),
        ("def g(x):\n    return sbox[x]\n" + LOOP + "print(g(x ^ 5))", 5),
        ('for (int x = 0; x < 8; x++) printf("%d", x < 4 ? sbox[x] : sbox[x ^ 6]);', 2),
        ('for (int x = 0; x < 8; x++) printf("%d", sbox[x < (x ^ 6) ? x : x ^ 6]);', 2),
        ("print(sbox[std::min(x, x ^ 6)])", 2),
        ("print(sbox[rev(1:8)])", 2),
        ("print(sbox[x // 2 * 2 :][0])", 2),
        ("print(sbox[x]-4*(sbox[x]>3))", 2),
        ("print(list(map(min, range(8), sbox)))", 2),
        ("for (let x = 0; x < 8; x++) console.log(`${sbox[x] ^ sbox[x ^ 5]}`);", 2),
    ],
)
def test_a_list_may_be_walked_through_in_any_language(code, line, read):
    assert seen(read(f"sbox = {P}\n{code}\n")) == (P, about_the_list("sbox", line) if line else ())


def test_a_look_up_named_f_settles_what_a_print_means(read):
    text = f"int P[8] = {{{str(P)[1:-1]}}};\nint f(int x) {{ return P[x]; }}\n"
    assert seen(read(text + 'printf("%d", 1 ^ f(3));\n')) == (P, ())


@pytest.mark.parametrize(
    ("sentence", "computes"),
    [
        ("Let f(x) = P[x], where", False),
        ("The promise is P[x] = P[x ⊕ s] for all x.", False),
        ("Note that P[0] = 3.", False),
        ("Table 1 - P(x)", False),
        ("Let f(n) = P[n] xor P[n^5], where", True),
        ("f maps x to P[x] / 2, where", True),
        ("Let f(x) = !P[x], where", True),
        ("Let f(x) = x xor P[0], where", True),
        ("x => P[x]", False),
        ("Is P(x) 1-to-1 or 2-to-1? Find the period of P(x)!", False),
        (r"The function \(P(x)\) has the values P(0)-P(2^n - 1).", False),
        (r"Let \(f(x) = P(x) \oplus P(0)\), where", True),
        ("Let f(x) = P(x) / 2, where", True),
        ("Let f(x) = 7 - P[x], where", True),
        ("**P(x)** (an S-box) maps |x⟩|0⟩ to |x⟩|P(x)⟩:", False),
        ("Let f(x) = P[x] ⊕ P[x ⊕ 5], where", True),
        ("Let f(x) = P[x] mod 4, where", True),
        ("Take P[min(x, x ^ 6)] for f.", True),
    ],
)
def test_a_sentence_may_only_name_or_compare_the_values(sentence, computes, read):
    assert seen(read(f"{sentence}\nP = {P}\n")) == (P, about_the_list("P", 1) if computes else ())
    assert seen(read(f"{sentence}\nP = {P}\n".replace("P", "table"))) == (P, ())


@pytest.mark.parametrize("whole", ["2 * @", "2  *  @", "[0] * 4 + @", "@ + [0] * 4"])
def test_an_operator_beside_the_list_brings_a_warning(whole, read):
    table = read(f"table = {whole.replace('@', '[0, 3, 2, 1]')}\n")
    assert table.reading.notes == about_the_list("table", 1)


def test_a_return_may_go_on_in_the_next_line(read):
    text = f"const table = {P};\nfunction f(x) {{\n  return (table[x]\n    @);\n}}\n"
    assert seen(read(text.replace("@", "% 2"))) == (P, about_the_list("table", 3))
    assert seen(read(text.replace("@", ""))) == (P, ())


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("import os\nN = 2**n\nprint('=' * N)", None),
        ("t = {x: g(x) for x in range(8)}\nprint(t)", None),
        ("def main():\n  print([g(x) for x in range(1 << n)])\nif __name__:\n  main()", None),
        ("table = [x & 3 for x in range(2**n)]", 5),
        ("t = {}\n" + LOOP + "t[x] = 1", 7),
        ("class Oracle:\n    def __call__(self, x):\n        return x & 3", 5),
        (LOOP + "print(x, x & 3)", 6),
        ("if n:\n    pass\nelse:\n    t = load()", 8),
        ("qc = QuantumCircuit(2 * n)", 5),
        ("qc = QuantumCircuit.from_qasm_file('simon.qasm')", 5),
        ("table = '01232301'", 5),
        ("outputs = 3\nvalues = 'out.csv'", None),
        ("table = [g(x) for x in range(8)]\nprint(g(x=1))", None),
    ],
)
def test_a_function_of_another_name_is_silent_only_if_the_rest_is_accounted_for(code, line, read):
    notes = guess("g", f"line {line} may make another") if line else ()
    assert seen(read(f"{function('g')}{code}\n")) == (MASKED, notes)
    assert seen(read(f"{function('g')}{code}\n".replace("g(", "f("))) == (MASKED, ())


@pytest.mark.parametrize(
    ("helper", "body", "doubt"),
    [
        ("oracle", "oracle(x) ^ 1", "it calls the function oracle"),
        ("box", "box(0) == box(x)", "it compares calls, as a test would"),
        ("box", "box(x) ^ 1", None),
        ("box", "box(x) == 1", None),
        ("box", "x if box(0) == box(x) else 7", None),
    ],
)
@pytest.mark.parametrize("head", ["def g(x):\n    return", "g = lambda x:"])
def test_a_function_of_another_name_may_be_a_test_or_u_f(head, helper, body, doubt, read):
    table = read(f"{function(helper)}{head} {body}\n")
    assert table.reading.notes == (guess("g", doubt) if doubt else ())


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("print(f(1), f(1, 0b110), f(1, s=6))", None),
        ("mask = 6\nprint(f(1, mask))", None),
        ("mask: int = 6\nprint(f(1, mask))", None),
        ("print(f(1, 0b101))", 4),
        ("print(f(1, s=5))", 4),
        ("print(f(1, **options))", 4),
        ("print(f(*pair))", 4),
        ("print(partial(f, s=5)(1))", 4),
        ("print(*map(f, range(8)), from_function(f, 3, 2), is_period(f, s=5))", None),
        ("mask = 5\nprint(f(1, mask))", 5),
        ("mask = 6\ndef show(mask):\n    print(f(1, mask))", 6),
    ],
)
def test_a_call_that_replaces_a_default_brings_a_warning(code, line, read):
    note = (
        f"read the function f with its defaults, which line {line} replaces; "
        "make the values that it passes the defaults"
    )
    table = read(f"n = 3\ndef f(x, s=6):\n    return min(x, x ^ s)\n{code}\n")
    assert seen(table) == (MASKED, (note,) if line else ())


@pytest.mark.parametrize("last", ["return qc", "return oracle(s)"])
@pytest.mark.parametrize("head", ["(s):\n    qc = QuantumCircuit(6)", "(qc):"])
def test_a_qiskit_script_is_told_to_export_its_circuit(head, last, read):
    body = f"{head}\n    qc.cx(0, 3)\n    "
    with pytest.raises(SimongaError) as refusal:
        read(f"def oracle{body}return qc\ndef simon{body}{last}\n")
    assert refusal.value.cause == (
        "this program builds a circuit, and simonga never runs one; "
        "export its circuit as OpenQASM, or call simonga.circuit_table(circuit)"
    )


def test_a_function_beside_a_circuit_keeps_its_own_refusal(read):
    with pytest.raises(SimongaError, match="line 3"):
        read("n = 3\ndef oracle(x):\n    return bin(x).count('1')\nqc = QuantumCircuit(n)\n")


def test_a_function_that_is_named_as_a_gate_builds_no_circuit(read):
    with pytest.raises(SimongaError, match="give the number of input bits"):
        read("def cnot(x):\n    return x ^ x >> 1\ndef f(x):\n    return cnot(x) & 3\n")


def test_code_that_is_too_deep_to_judge_brings_a_warning(read):
    note = "the code beside the function nests too deeply to be judged; remove it"
    assert seen(read(f"{function('g')}z = {'1 + ' * 900}1\n")) == (MASKED, (note,))


def test_a_name_that_held_a_value_may_be_set_anew(read):
    assert seen(read(f"{function('f')}y = f(1)\ny = 0\n")) == (MASKED, ())


@pytest.mark.parametrize(
    ("printed", "computes"),
    [
        ("x, <x>, <x ^ s>", False),
        ("x, <x^5>, <x>, sep=' | '", False),
        ('f"f({x}) = {<x>:03b}, f({x ^ s}) = {<x ^ s>:03b}"', False),
        ("x, <x ^ 5>", True),
        ("x, <0>, <x ^ 5>", True),
        ("x, <x>, <x ^ 5 ^ s>", True),
        ("x, <x>, <min(x, x ^ 5)>", True),
        ("x, <x>, <x> ^ <x ^ 5>", True),
        ("<x>, <x ^ 5>, sep=''", True),
        ('f"{<x>:03b}{<x ^ 5>:03b}"', True),
        ('f"{<x>:03b}" f"{<x ^ 5>:03b}"', True),
        ('f"{<x>:03b}" + "" + f"{<x ^ 5>:03b}"', True),
        ('x, f"{<x>:03b}" if x % 2 == 0 else f"{<x ^ 5>:03b}"', True),
        ('x, <x>, <x ^ s>, "same" if <x> == <x ^ s> else "not"', False),
    ],
)
def test_a_partner_may_stand_beside_the_plain_value(printed, computes, read):
    look_ups = printed.replace("<", "P[").replace(">", "]")
    notes = about_the_list("P", 3) if computes else ()
    assert seen(read(f"P = {P}\n{LOOP}print({look_ups})\n")) == (P, notes)
    calls = printed.replace("<", "g(").replace(">", ")")
    notes = about_the_function("g", 6) if computes else ()
    assert seen(read(f"{function('g')}{LOOP}print({calls})\n")) == (MASKED, notes)


@pytest.mark.parametrize(("template", "computes"), [("%d %d", False), ("%02x%02x", True)])
def test_a_partner_in_printf_must_be_parted_from_the_value(template, computes, read):
    code = f'for (int i = 0; i < 8; i++) printf("{template}\\n", sbox[i], sbox[i ^ 6]);'
    assert seen(read(f"sbox = {P}\n{code}\n")) == (P, about_the_list("sbox", 2) if computes else ())


@pytest.mark.parametrize(
    ("printed", "computes"),
    [
        ("x, P.count(x)", False),
        ("P.index(P[0], 1)", False),
        ("P.index(s)", False),
        ("P.get(x), P.get('101')", False),
        ("x, P.index(x)", True),
        ("x, P.index(int(x), 0)", True),
        ("P.count(x) + 1", True),
        ("P.count(x ^ 5)", True),
        ("P.get(min(x, s))", True),
        ("P.index(0) ^ P.index(1)", True),
    ],
)
def test_a_print_may_count_or_find_a_value(printed, computes, read):
    loop = f"{LOOP}print({printed})\n"
    assert seen(read(f"P = {P}\n{loop}")) == (P, about_the_list("P", 3) if computes else ())
    table = read(f"{function('g')}P = [g(x) for x in range(8)]\n{loop}")
    assert seen(table) == (MASKED, about_the_function("g", 7) if computes else ())


def test_counting_within_one_value_is_no_query_of_the_table(read):
    table = read(f"P = {P}\nfor y in P:\n    print(y.count('1'))\n")
    assert table.reading.notes == about_the_list("P", 3)
    table = read(f"{function('g')}{LOOP}y = g(x)\n    print(y.count('1'))\n")
    assert table.reading.notes == about_the_function("g", 7)


@pytest.mark.parametrize("code", ["k = @", "print(g(@))"])
def test_a_number_of_thousands_of_digits_may_stand_beside_the_function(code, read):
    assert seen(read(f"{function('g')}{code.replace('@', '0x' + 'f' * 4000)}\n")) == (MASKED, ())
