"""Answers that a source states in its own words. Every table here has s = 10."""

import json

import openpyxl
import pytest

from simonga import read_table

from support.commands import invoke

ROWS = "x,f(x)\n00,10\n01,01\n10,10\n11,01\n"
MAPPING = '{"00": "10", "01": "01", "10": "10", "11": "01"}'
CIRCUIT = 'OPENQASM 2.0; include "qelib1.inc"; qreg a[2]; qreg b[1]; cx a[0], b[0];\n'
CLAIMS = [
    "s = @",
    "mask: @",
    "Expected s = @",
    "expect @",
    "Simon oracle with the hidden string @.",
    "The secret is '@'",
    "period=0b@",
    "secret string (s) = @",
    "$s = @$ gives these rows",
]
SOURCES = [
    *(f"# {claim}\n{ROWS}" for claim in CLAIMS),
    *(f"{claim}\n{ROWS}" for claim in [*CLAIMS, "expect: @", "s,@"]),
    *(f"{ROWS}\n{claim}\n" for claim in CLAIMS),
    *(f'{{"{key}": "@", "table": [2, 1, 2, 1]}}' for key in ("s", "mask", "secret", "expected_s")),
    f'{{"table": {MAPPING}, "expected": {{"s": "@"}}}}',
    f'{{"hiddenString": @, "f": {MAPPING}}}',
    '{"x": [0, 1, 2, 3], "y": [2, 1, 2, 1], "s": "@"}',
    '{"description": "My oracle, s = @", "table": [2, 1, 2, 1]}',
    's = "@"\ntable = [2, 1, 2, 1]\n',
    ROWS.replace("00,10", "00,10  # s = @"),
    "# expect: 10\n# s = @\n" + ROWS,
    "s = @\nx    | 0 1 2 3\nf(x) | 2 1 2 1\n",
    "n = 2  # mask @\nf(x) = 2 - x % 2",
    "# s = @\n.i 2\n.o 2\n-0 10\n-1 01\n",
    f"// s = @\n{CIRCUIT}",
    f"/* Simon,\n s = @ */\n{CIRCUIT}",
]


@pytest.mark.parametrize("source", SOURCES)
def test_a_false_claim_is_a_warning_and_a_true_one_is_not(source, read):
    assert read(source.replace("@", "10")).reading.notes == ()
    table = read(source.replace("@", "11"))
    (note,) = table.reading.notes
    assert "11', but f(00) differs from f(11)" in note
    assert "'expect: 11'" in note
    assert table.expect != "11"


@pytest.mark.parametrize(
    "prose",
    [
        "expect some collisions",
        "expect 11 collisions",
        "took 11 s, in 11 rows",
        "rows: 11",
        "it's 11",
        "output mask: 11",
        "x XOR s = 11 for x = 01",
        "f(s) = 11",
        "if s = 00, f is one-to-one",
        "s = 110",
        "s = 00 means that f is one-to-one",
        "Falls s = 00, ist f injektiv",
        r"s = 01 \oplus 11",
        "s = 01 XOR 11",
        "converted from mask_11.csv",
        "expect: 10\n# Meant to have the mask 11, but it has not.",
    ],
)
def test_prose_claims_nothing(prose, read):
    assert read(f"# {prose}\n{ROWS}").reading.notes == ()


@pytest.mark.parametrize("key", ["seed", "shots", "input_mask", "mask_width", "id", "sbox"])
def test_a_key_with_another_meaning_claims_nothing(key, read):
    assert read(json.dumps({key: "11", "table": [2, 1, 2, 1]})).reading.notes == ()


def test_a_column_named_s_claims_nothing(read):
    rows = [{"x": x, "s": y} for x, y in json.loads(MAPPING).items()]
    assert read(json.dumps({"table": rows})).reading.notes == ()


@pytest.mark.parametrize("claim", ["s = 00", "My answer is s = 00", "Answer: one-to-one"])
def test_a_claim_that_there_is_no_mask(claim, read):
    assert "f is not 1-to-1" in read(f"# {claim}\n{ROWS}").reading.notes[0]
    assert read(f"# {claim}\n0 1 2 3").reading.notes == ()


def test_a_claim_on_a_workbooks_sheet_of_notes(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["My mask is", "11"])
    sheet = book.create_sheet()
    for row in ROWS.split():
        sheet.append(row.split(","))
    book.save(tmp_path / "a.xlsx")
    assert "'mask is 11'" in read_table(tmp_path / "a.xlsx").reading.notes[0]


def test_strict_refuses_a_false_claim():
    assert invoke("verify", "-", stdin=f"# s = 11\n{ROWS}").exit_code == 0
    assert invoke("verify", "-", "--strict", stdin=f"# s = 11\n{ROWS}").exit_code == 2


def test_a_sum_in_a_note_below_the_rows_claims_nothing(read):
    assert read(f"{ROWS}\nThe collision gives $s = 01 \\oplus 11$.\n").reading.notes == ()
