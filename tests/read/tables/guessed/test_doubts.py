"""Each warning names what settles it, and --strict refuses until that is done."""

import json
import subprocess
import sys

import pytest

from support.commands import PAPER, invoke, record

GRID = "\n".join(" ".join(f"{255 - 16 * i - j:02x}" for j in range(16)) for i in range(16))
DECIMALS = "".join(f"{x},{'1e' if x == 9 else 20 + x}\n" for x in range(32))
REMARKS = "x,f(x)\n0,2\n1,1\n2,2,same as 0\n3,1,same as 1\n"
ARROWS = "0 -> 2\n1 -> 1\n2 -> 2 (collision)\n3 -> 1 (collision)\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("0,10\n1,11\n2,10\n3,11\n", "--radix 2"),
        ("0,10\n1,11\n2,10\n3,11\n", "--radix 10"),
        (DECIMALS, "--radix 16"),
        ("00,110\n01,101\n10,10\n11,111\n", "--radix 2"),
        ("00,10\n01,11\n10,2\n11,1\n", "--radix 10"),
        ('{"00": 510, "01": 9, "10": 12, "11": 493}', "--radix 10"),
        ("- 0 | 10\n- 1 | 01\n", "--inputs 2-2"),
        ("- 00: 1\n- 01: 0\n- 10: 0\n- 11: 0\n", "--inputs 1-2"),
        ("row,,a,b,c\n0,,0,0,1\n1,,0,1,0\n2,,1,0,0\n3,,1,1,0\n", "--inputs 1"),
        ("[0 5\n1 6\n2 5\n3 6]", "--layout list"),
        (GRID, "--layout list"),
        ("2 when 0\n0 when 1\n3 when 2\n1 when 3\n", "--inputs 2"),
        ("".join(f"|{x:03b}> -> |{x:03b}>|{x % 2}>\n" for x in range(8)), "--outputs 3 --inputs 1"),
        ("x,f(x),weight\n0,1,5\n1,0,7\n", "--outputs f(x)"),
        ("x1,x0,y,checked\n0,0,0,1\n0,1,1,1\n1,0,0,0\n1,1,1,1\n", "--outputs y"),
        ('"","x"\n"1",2\n"2",1\n"3",2\n"4",1\n', "--outputs 2"),
        ("0 0 1 1\n0 1 0 1\n1 0 1 0\n1 1 1 0\n", "--layout columns"),
        ("0 0 1 1\n0 1 0 1\n1 0 1 0\n1 1 1 0\n", "--layout rows"),
        ('["0011", "0101", "1010"]', "--layout columns"),
    ],
)
def test_an_option_settles_the_warning_that_names_it(text, options):
    warned = invoke("convert", "-", stdin=text)
    assert (warned.exit_code, options.split()[0] in warned.stderr) == (0, True)
    settled = invoke("convert", "-", "--strict", *options.split(), stdin=text)
    assert (settled.exit_code, settled.stderr) == (0, "")


@pytest.mark.parametrize(
    ("text", "advice", "old", "new"),
    [
        (REMARKS, "put # before", "same", "# same"),
        (ARROWS, "put # before", "(", "# ("),
        ("0,2\n1,1\n2,2\n3,1\n\n5 7 9\n", "put # before", "5", "# 5"),
        ("0,2\n1,1\n2,2\n3,1\n0,2", "keep one row", "\n0,2", ""),
        ("ace\n2\n1\n2\n1\n", "name it f(x)", "ace", "f(x)"),
    ],
)
def test_an_edit_settles_the_warning_that_names_it(text, advice, old, new):
    warned = record("run", "-", stdin=text)
    assert (warned["s"], advice in warned["reading"]["notes"][0]) == ("10", True)
    assert record("run", "-", "--strict", stdin=text.replace(old, new))["s"] == "10"


@pytest.mark.parametrize("command", ["run", "verify", "cartan", "quantum"])
def test_strict_refuses_with_the_warning_as_its_cause(command):
    (note,) = record(command, "-", stdin=REMARKS)["reading"]["notes"]
    error = record(command, "-", "--strict", stdin=REMARKS, status=2)["error"]
    assert (error["code"], note in error["message"]) == ("ambiguous", True)
    assert invoke("convert", "-", "--strict", stdin=REMARKS).exit_code == 2


def test_the_bits_of_s_are_named_by_column_in_the_order_of_the_header():
    rows = [{"a": x & 1, "b": x >> 1, "y": x & 1} for x in range(4)]
    text = json.dumps([["b", "a", "y"], *rows], sort_keys=True)
    found = record("run", "-", stdin=text)
    assert (found["s"], found["reading"]["columns"]) == ("10", ["b", "a"])
    assert "b = 1, a = 0" in invoke("run", "-", stdin=text).stdout
    bus = "A[1..0] B | Y\n0- - | 0\n1- - | 1\n"
    assert record("run", "-", stdin=bus, status=1)["reading"]["columns"] == ["A[1]", "A[0]", "B"]


def test_a_plain_file_loads_no_guessing_code():
    program = (
        "import io, sys, simonga; simonga.read_table(sys.argv[1]);"
        "simonga.read_table(io.StringIO('[2, 1, 2, 1]')); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program, PAPER], text=True)
    assert "plain_csv" in loaded
    assert "guessed" not in loaded
    assert "sheet" not in loaded


def test_one_row_of_wildcards_without_names_is_a_guess(read):
    table = read("--,1\n")
    assert (table.values.tolist(), table.reading.notes) == (
        [1, 1, 1, 1],
        (
            "took the one row for wildcards and an output; pass --inputs to pick x "
            "(in Python: inputs=...)",
        ),
    )


def test_strings_under_a_title_are_output_bits_only_with_a_warning(read):
    table = read("My table\n0110\n1010\n0001\n")
    assert (table.values.tolist(), table.reading.notes) == (
        [2, 4, 6, 1],
        (
            "took each string for one output bit; pass --layout columns if so "
            '(in Python: layout="columns")',
        ),
    )


@pytest.mark.parametrize("label", ["{:x}", "{}", "{:x}0"])
def test_the_rows_of_a_grid_may_be_numbered(label, read):
    rows = (f"{label.format(i)} {row}" for i, row in enumerate(GRID.split("\n")))
    table = read("\n".join(rows))
    assert table.values.tolist() == list(range(255, -1, -1))
    assert table.reading.notes[0].startswith("read the 16 by 16 grid row by row;")
