"""Tables that are refused, each with its file, place and cause."""

import gzip
import os
import random

import numpy as np
import pytest

from simonga import SimongaError, limits, read_table
from simonga.read.tables import coverage

from support.table_files import npy


@pytest.mark.parametrize(
    ("content", "code", "line", "cause"),
    [
        ("", "missing-rows", None, "no rows"),
        ("x,f(x)\n", "missing-rows", None, "no rows"),
        ("000,1\n001,0\n", "missing-rows", None, "6 of the 8 .* 010, 011, 100, 101, ..."),
        ("0,1\n1,0\n2,1\n", "missing-rows", None, "is missing: 3"),
        ("0,0,0,1\n0,0,1,1\n0,1,0,0\n0,1,1,1\n1,0,0,1\n", "missing-rows", None, "101, 110, 111"),
        ("x1,x2,x3,y\n0,0,1,1\n0,1,0,1\n1,0,0,1\n1,1,1,1\n", "missing-rows", None, "4 of the 8"),
        ("0-,1\n10,0\n", "missing-rows", None, "missing: 11"),
        ("[1, 2, 3]", "missing-rows", None, "3 outputs"),
        ('["00", "01", "10"]', "missing-rows", None, "3 outputs"),
        ("1,5\n2,6\n3,5\n4,6\n", "missing-rows", 4, "numbered from 1"),
        ("Title\n1,5\n2,6\n", "missing-rows", 3, "numbered from 1"),
        ('{"table": {"1": 0, "2": 1}}', "missing-rows", 1, "numbered from 1"),
        ("0,5\n1,6\n22,5\n3,6\n", "missing-rows", 3, "22 is too large"),
        ("0,1\n1,0\n1,1\n", "conflict", 3, "1 has two outputs: 1 here, and 0 at line 2"),
        ("0,1\n1,2\n2,3\n3,0\n0,2\n", "conflict", 5, "at line 1"),
        ("--,1\n10,0\n", "conflict", 2, "10 has two outputs"),
        ('{\n"0": "1",\n"1": "0",\n"0": "0"\n}', "conflict", 4, "at entry 1"),
        ('[{"x": 0, "y": 1},\n{"x": 1, "y": 1, "y": 0}]', "conflict", 2, "'y' stands twice"),
        ('{"n": 3, "table": [0, 1]}', "conflict", None, "n = 1"),
        ("0O,10\n01,01\n10,10\n11,01\n", "bad-value", 1, "'0O'"),
        ("O0,1O\n01,01\n10,10\n11,01\n", "bad-value", 1, "'O0'"),
        ("oops,10\n01,01\n10,10\n11,01\n", "bad-value", 1, "'oops'"),
        ("00;10\n01,01\n10,10\n11,01\n", "syntax", 1, "pattern of the rows"),
        ("00,1\n01,0\n010,1\n11,0\n", "bad-value", 3, "'010' has too many digits"),
        ('{\n "0": "1"\n "1": "0",\n "n": 1}', "syntax", 3, "column 2: a comma is missing"),
        ('{"0": "1,\n "1": "0"}', "syntax", 1, "column 7: this quote is not closed"),
        ("[[-1, 5], [10, 6]]", "bad-value", 1, "negative"),
        ("x,f(x)\n0,2\n1,1\n2,TODO\n3,TODO\n", "bad-value", 4, "'TODO'"),
        ("0 2\n1 1\n2 not known\n3 not known\n", "bad-value", 3, "'not'"),
        ("0 -> TODO\n1 -> TODO\n", "bad-value", 1, "'TODO'"),
        ("2\n#N/A\n1\n2\n1\n", "bad-value", 2, "spreadsheet error"),
        ("2\n1\n2\n1\n" + "#DIV/0!\n" * 4, "bad-value", 5, "spreadsheet error"),
        ("1O\n00\n01\n10\n11\n", "bad-value", 1, "'1O'"),
        ("00,10\n01,01\n10,12\n11,01\n", "bad-value", 3, "'12' is not binary"),
        ("00,100\n01,01\n10,110\n11,001\n", "bad-value", 2, "2 bits where others have 3"),
        ("0,0,1\n0,1,2\n1,0,0\n1,1,1\n", "bad-value", 2, "'2' is not a bit"),
        ("0,1\n1,0,1\n2,1\n3,0\n", "syntax", 2, "3 cells"),
        ("x,f(x)\n0,1\n1,\n", "bad-value", 3, "empty"),
        ("x,f(x)\n0,\n1,\n", "bad-value", 2, "empty"),
        ("0,\n1,\n", "bad-value", 1, "outputs are empty"),
        ("x\n1\n0\n", "bad-value", 2, "outputs are empty"),
        ("[0,\nnull]", "bad-value", 2, "entry 2: the output is empty"),
        ("0,10\n1,1x\n", "bad-value", 2, "don't care"),
        ("0\n1\n-\n-\n", "bad-value", 3, "don't care"),
        ("0,1\n1,-1\n", "bad-value", 2, "negative"),
        ("1\n0\n#N/A\n#N/A\n", "bad-value", 3, "spreadsheet error"),
        ("# expect: 1\n# expect: 0\n0,1\n1,1\n", "conflict", 2, "expects 1 and one-to-one"),
        ('{"x": [0, 1], "y": [1]}', "missing-rows", None, "'y' has fewer entries"),
        ("A | P[1..0] Q\n0 | 7 1\n1 | 2 0\n", "bad-value", 2, "does not fit the 2 bits"),
        ("[3, -7]", "bad-value", 1, "negative"),
        ("0,1\n1,2.5\n", "bad-value", 2, "not a whole number"),
        ("0,1\n1,1.01011E+11\n", "bad-value", 2, "spreadsheet"),
        ("[1, 1e+30]", "bad-value", 1, "lost digits"),
        ("0,1.000\n1,5\n", "ambiguous", 1, "thousands"),
        ("0,1e5\n1,5\n", "ambiguous", 1, "power of ten"),
        ("0,0x10\n1,10\n", "ambiguous", 2, "no prefix"),
        ("1,0,3,2\n3,2,1,0\n0,2,1,3\n2,1,3,0\n", "ambiguous", None, "grid of 4 by 4"),
        ("[[3, 1, 0, 2], [7, 5, 4, 6]]", "ambiguous", None, "grid of 2 by 4"),
        ('["0110", "0011"]', "ambiguous", None, "--layout rows .* --layout columns"),
        ("[1, 2,\n3 4, 5]", "syntax", 2, "column 3: a comma is missing before '4'"),
        ("[1, 2,, 3]", "syntax", 1, "where a value should stand"),
        ("[1, 2,\n..., 3, 4]", "missing-rows", 2, "leaves values out"),
        (
            "   x  y\n0  0  5\n1  1  6\n.. .. ..\n6  6  1\n7  7  2\n",
            "missing-rows",
            4,
            "leaves values out",
        ),
        ("a b ... y\n0 0 ... 1\n0 1 ... 0\n", "missing-rows", None, "leaves values out"),
        ("<table>\n<tr><td>0</td><td>1</td></tr>", "unreadable", 2, "HTML table"),
        ("x,y\n0,1\n1,0\n\nx,y\n0,1\n1,1\n", "ambiguous", 5, "second table"),
        ("0,1\n1,0\n\n0,0\n1,1\n", "conflict", 4, "two tables"),
        ("box = [1, 0, 3, 2]\ninverse = [1, 0, 3, 2]\n", "ambiguous", 2, "second table"),
        ("00 -> 1\n01 -> 1\nsee above\n10 -> 0\n11 -> 0\n", "syntax", 3, "pattern of the rows"),
        (".i 1\n.o 1\n#.phase 0\n0 1\n", "syntax", 3, "not supported"),
        (".model f\n.names a y\n0 1\n", "syntax", 2, "BLIF"),
        ("v2.0 raw\n1 2\n3 g\n", "bad-value", 3, "hex word"),
        ("v2.0 raw\n99999999999*1\n", "limit", None, "n = 26"),
        (gzip.compress(b"0,1\n1,1\n", mtime=0)[:-6], "unreadable", None, "cut short"),
        ("[[0, 1],", "syntax", 1, "ends before"),
        ("# expect: 011\n0,1\n1,1\n", "bad-value", 1, "has 1 input bit"),
        (b"PK\x03\x04\x14\x00", "unreadable", None, "workbook.*save as CSV"),
        (bytes(range(256)), "unreadable", None, "binary.*save as CSV"),
        (npy(np.array([{}, {}])), "unreadable", None, "pickled"),
        (npy(np.arange(4))[:-1], "syntax", None, "length"),
        (npy(np.array([2**25, 0], np.float32)), "bad-value", None, "exact"),
        (".i 1\n.o 1\n0 1\n1 -\n", "bad-value", 4, "don't care"),
        (".i 1\n.o 1\n.type fr\n0 1\n", "missing-rows", None, "missing: 1"),
        (".i 1\n.o 1\n.type fr\n- 1\n1 0\n", "conflict", 5, "both 0 and 1"),
        (".i 1\n.o 1\n.p 2\n0 1\n", "missing-rows", None, "promises 2"),
        (".i 2\n.o 1\n0 1\n11 1\n", "syntax", 3, "is not 2 of"),
        (".mv 3 1 2 2\n", "syntax", 1, "not supported"),
        (".i 64\n.o 1\n", "limit", 1, "n = 26"),
        ("-" * 60 + ",1\n", "limit", 1, "60 bits"),
        ("-," * 60 + "1\n", "limit", 1, "60 bits"),
        ("0,1\n99999999999,1\n", "limit", 2, "n = 26"),
        ("-" * 26 + ",1\n" + ("-" * 25 + "0,1\n") * 40, "limit", None, "wildcards expand"),
        ("0,1\n1," + "1" * 4097, "limit", 2, "4096"),
        ("[1, " + "9" * 5000 + "]", "limit", 1, "4096"),
        ("[" * 100_000, "limit", None, "nests deeper"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_the_file_the_place_and_the_cause(content, code, line, cause, read, tmp_path):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read(content)
    assert (refusal.value.code, refusal.value.line) == (code, line)
    assert str(refusal.value).startswith(str(tmp_path / "table"))


def test_a_bad_cell_is_quoted_short_and_harmless(read):
    with pytest.raises(SimongaError) as refusal:
        read("0,1\n1,\x1b[2J\u202e" + "z" * 5000)
    assert r"'\x1b[2J\u202ezzz" in str(refusal.value)
    assert len(refusal.value.cause) < 120


def test_an_oversized_file_is_refused_unread(tmp_path, monkeypatch):
    (tmp_path / "huge.csv").write_text("0,1\n1,0\n")
    real = os.fstat
    monkeypatch.setattr(os, "fstat", lambda n: os.stat_result((*real(n)[:6], 2**32 + 1, 0, 0, 0)))
    with pytest.raises(SimongaError, match="4 GiB"):
        read_table(tmp_path / "huge.csv")


@pytest.mark.parametrize(
    "content", ["0\n" * 2**17, "[" + "0," * 2**17 + "0]"], ids=["text", "json"]
)
def test_too_many_rows_are_refused(content, read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INPUT_BITS", 4)
    with pytest.raises(SimongaError, match=r"more than 2\^4 rows"):
        read(content)


def test_a_packed_file_is_held_to_the_limit_as_it_unpacks(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(SimongaError, match="over the limit"):
        read(gzip.compress(b"0\n" * 8192))


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        ("x,f(x),x,g(x)\n00,10,10,10\n01,01,11,01\n", "x = '00 10' and f(x) = '10'"),
        ("0b00 to 0b10, 0b11 to 0b10,\n0b01 to 0b01, 0b10 to 0b01,\n", "x = '0b00 0b10'"),
        ("x,0,1,2,3\nS(x),9,4,4,9\nx,4,5,6,7\nS(x),C,7,7,C\n", "x = '0 4' and f(x) = '9 C'"),
    ],
)
def test_a_refusal_shows_the_guess_that_it_rests_on(text, cut, read):
    with pytest.raises(SimongaError, match="plain form") as refusal:
        read(text)
    assert f"assumes that the first row has {cut}" in refusal.value.cause


def test_a_refusal_never_advises_the_option_that_was_given(read):
    with pytest.raises(SimongaError, match="'a' is not bits") as refusal:
        read("row,col,v\n0,0,1\n0,a,2\n1,0,3\n1,a,4\n", inputs="row,col")
    assert "--inputs" not in refusal.value.cause


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        (4, "4 of the 8 rows for n = 3 are missing: 100, 101, 110, 111"),
        (3, "5 of the 8 rows for n = 3 are missing: 011, 100, 101, 110, ..."),
    ],
)
def test_dots_stand_only_for_missing_rows_that_are_not_named(rows, named, read):
    with pytest.raises(SimongaError) as refusal:
        read("x,f(x)\n" + "".join(f"{x:03b},{x + 2}\n" for x in range(rows)))
    assert refusal.value.cause == f"{named}; every input needs an output"


def test_two_inputs_that_are_always_equal_lack_rows(read):
    with pytest.raises(SimongaError, match="12 of the 16 rows for n = 4 are missing"):
        read("x1,x2,y\n00,00,2\n01,01,1\n10,10,2\n11,11,1\n")


def test_one_row_of_three_values_is_a_list_that_lacks_one(read):
    with pytest.raises(SimongaError) as refusal:
        read("0 1 0\n")
    assert refusal.value.cause == (
        "found 3 outputs, but a table has 2, 4, 8, ... of them: "
        "the next size is 4, with f(3) the first one missing"
    )


def test_far_too_few_rows_are_refused_as_a_nearly_full_table_is(read, monkeypatch):
    rng, texts = random.Random(0), []
    for _ in range(200):
        rows = [
            (rng.choice([rng.randrange(5), rng.randrange(256)]), rng.randrange(2)) for _ in "abcde"
        ]
        texts.append("\n".join(f"{x:08b},{y}" for x, y in rows))

    def causes():
        for text in texts:
            with pytest.raises(SimongaError) as caught:
                read(text)
            yield str(caught.value)

    sorted_out = list(causes())
    assert 20 < sum("two outputs" in cause for cause in sorted_out) < 180
    monkeypatch.setattr(coverage, "_SPARSE", 1000)
    assert list(causes()) == sorted_out


def test_only_a_column_of_outputs_is_sent_to_radix(read):
    with pytest.raises(SimongaError, match=r"'0000' has no prefix, but other cells do; add it$"):
        read("0000,1\n0x1,2\n")
    assert read("0x0000,1\n0x1,2\n").values.tolist() == [1, 2]
    with pytest.raises(SimongaError, match="add it, or pass its --radix"):
        read("0,0010\n1,0xa\n")
    assert read("0,0010\n1,0xa\n", radix=2).values.tolist() == [2, 10]
