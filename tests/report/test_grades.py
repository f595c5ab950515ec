"""The cells of the file of grades stay text in a spreadsheet."""

import re
from pathlib import Path

from support.classes import HEADER, ROWS, graded
from support.commands import ROOT, invoke


def test_no_piece_between_semicolons_is_a_formula(files):
    files({"a;=1+1;.csv": ROWS, "b; @x.csv": 'x,f(x)\n0,1\n1,"?;-1+1;""=2"\n'})
    grades = invoke("verify", ".", "--csv").stdout
    pieces = [piece for line in grades.splitlines() for piece in line.split(";")]
    assert [piece for piece in pieces if piece.lstrip(' "')[:1] in "=+-@"] == []
    assert "a;'=1+1;.csv\",pass" in grades
    assert '?;\'-1+1;\'""""=2' in grades


def test_no_message_of_a_reader_has_an_option_after_a_semicolon():
    # Counts never reach the file of grades.
    paths = [path for path in (ROOT / "simonga/read").rglob("*.py") if "counts" not in path.parts]
    assert paths
    assert [p.name for p in paths if re.search(r'; ("\s+f?")?--?[a-z]', p.read_text("utf-8"))] == []


def test_a_file_of_grades_that_is_added_to_has_one_mark_at_its_start(files):
    files({"é.csv": ROWS})
    for _ in range(2):
        graded("é.csv", to="all", mode="ab")
    assert Path("all").read_text("utf-8") == "\ufeff" + f"{HEADER}\né.csv,pass,,s=10,,\n" * 2


def test_a_quote_in_a_cell_is_doubled(files):
    files({"a.json": "[1, 1]"})
    assert invoke("verify", "a.json", "--require-expect", "--csv").stdout.splitlines()[1] == (
        'a.json,fail,no-answer,s=1,,"The file states no answer; add the key ""expect"": ""1""."'
    )
