"""A class as it is handed in: the sheet in its folder, a folder for each student, odd names."""

import os
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest

from simonga.cli import wildcards

from support.commands import PROGRAM, ROOT, invoke, record, records

ROWS = "x,f(x)\n00,10\n01,01\n10,10\n11,01\n"
HEADER = "source,status,reason,answer,expected,message"
WITHOUT_INODES = """
import os, simonga.cli.main
for name in ("stat", "fstat"):
    def without_inode(*arguments, real=getattr(os, name), **options):
        mode, _, _, *rest = real(*arguments, **options)
        return os.stat_result((mode, INODE, 0, *rest))
    setattr(os, name, without_inode)
simonga.cli.main.main()
"""
AS_ON_WINDOWS = """
import types, simonga.cli.main, simonga.cli.wildcards
simonga.cli.wildcards.sys = types.SimpleNamespace(platform="win32")
simonga.cli.main.main()
"""


def graded(*arguments, sheet, errors="errors.txt", mode="wb", program=PROGRAM):
    """The exit status, and the first three cells of each row of the sheet."""
    with Path(sheet).open(mode) as out, Path(errors).open("wb") as err:
        done = subprocess.run([*program, "verify", *arguments, "--csv"], stdout=out, stderr=err)
    rows = Path(sheet).read_text("utf-8").replace("\\", "/").splitlines()[1:]
    return done.returncode, [",".join(row.split(",")[:3]) for row in rows]


@pytest.mark.parametrize("folder", ["class", "handouts", "."])
def test_the_files_that_are_printed_to_are_not_graded(folder, files):
    files({"class/a.csv": ROWS, "handouts/a.csv": ROWS})
    paths = {"sheet": f"{folder}/grades.csv", "errors": f"{folder}/errors.txt"}
    assert graded("class", "--against", "handouts", **paths) == (0, ["class/a.csv,pass,"])


def test_a_second_run_over_a_star_does_not_grade_its_own_output(files):
    files({"a.csv": ROWS, "grades.csv": "old", "errors.txt": "old"})
    found = graded("a.csv", "errors.txt", "grades.csv", sheet="grades.csv")
    assert found == (0, ["a.csv,pass,"])


def test_a_named_file_that_is_printed_to_is_graded_if_it_holds_something(files):
    files({"a.csv": ROWS})
    assert graded("a.csv", sheet="a.csv", mode="ab")[1][-1] == "a.csv,pass,"


@pytest.mark.parametrize("inode", ["0", "2**64 - 1"])
def test_without_inodes_no_file_or_folder_is_taken_for_another(inode, files):
    files({"a/t.csv": ROWS, "b/t.csv": ROWS})
    program = [sys.executable, "-c", WITHOUT_INODES.replace("INODE", inode)]
    found = graded("a", "b", sheet="grades.csv", program=program)
    assert found == (0, ["a/t.csv,pass,", "b/t.csv,pass,"])


def test_a_table_in_a_students_folder_is_told_where_its_reference_is(files, monkeypatch):
    files({"class/Ada [1]/ada.csv": ROWS, "class/B/b.csv": ROWS, "handouts/ada.csv": ROWS})
    found = records("verify", "class", "--against", "handouts", status=2)
    assert [(one["reason"], one["message"].replace("\\", "/")) for one in found] == [
        (
            "unmatched",
            "Error: the reference handouts/ada.csv has this name, but another path; if each "
            "student has a folder, name those, as in class/*, or else move the file to match.",
        ),
        (
            "unmatched",
            "Error: handouts holds no reference of this name; rename the file to match.",
        ),
        ("missing", "Error: there is no table for this reference."),
    ]
    monkeypatch.setattr(wildcards, "sys", SimpleNamespace(platform="win32"))
    found = records("verify", "class/*", "--against", "handouts", status=2)
    assert [one["reason"] for one in found] == [None, "unmatched"]


def test_a_star_that_simonga_expands_leaves_out_the_sheet_and_hidden_files(files):
    files({"class/Ada/ada.csv": ROWS, "handouts/ada.csv": ROWS})
    files({"class/desktop.ini": "[.ShellClassInfo]", "class/Thumbs.db": "?"})
    program = [sys.executable, "-c", AS_ON_WINDOWS]
    found = graded("class/*", "--against", "handouts", sheet="class/grades.csv", program=program)
    assert found == (0, ["class/Ada/ada.csv,pass,"])


def test_no_piece_between_semicolons_is_a_formula(files):
    files({"a;=1+1;.csv": ROWS, "b; @x.csv": 'x,f(x)\n0,1\n1,"?;-1+1;""=2"\n'})
    sheet = invoke("verify", ".", "--csv").stdout
    pieces = [piece for line in sheet.splitlines() for piece in line.split(";")]
    assert [piece for piece in pieces if piece.lstrip(' "')[:1] in "=+-@"] == []
    assert "a;'=1+1;.csv\",pass" in sheet
    assert '?;\'-1+1;\'""""=2' in sheet


def test_no_message_of_a_reader_has_an_option_after_a_semicolon():
    # Counts never reach the sheet.
    paths = [path for path in (ROOT / "simonga/read").rglob("*.py") if "counts" not in path.parts]
    assert paths
    assert [p.name for p in paths if re.search(r'; ("\s+f?")?--?[a-z]', p.read_text("utf-8"))] == []


def test_a_sheet_that_is_added_to_has_one_mark_at_its_start(files):
    files({"é.csv": ROWS})
    for _ in range(2):
        graded("é.csv", sheet="all", mode="ab")
    assert Path("all").read_text("utf-8") == "\ufeff" + f"{HEADER}\né.csv,pass,,s=10,,\n" * 2


@pytest.mark.parametrize(
    ("options", "ending"),
    [([], " It passes once it expects promise-violated."), (["--expect", "11"], "")],
)
def test_a_table_may_equal_a_reference_that_breaks_the_promise(options, ending, files):
    files({"t.json": "[0, 0, 0, 1]", "r.json": "[0, 0, 0, 1]"})
    alone = record("verify", "t.json", *options, status=1)
    held = record("verify", "t.json", "--against", "r.json", *options, status=1)
    same = " It is the same function as r.json, which breaks the promise too."
    assert (held["reason"], held["message"]) == (alone["reason"], alone["message"] + same + ending)
    assert record("verify", "t.json", "--against", "r.json", "--expect", "promise-violated")


def test_long_outputs_that_differ_in_the_middle_are_told_apart(files):
    ones, other = "1" * 100, "1" * 50 + "010" + "1" * 47
    files({"t.csv": f"0,{ones}\n1,{other}\n", "r.csv": f"0,{ones}\n1,{ones}\n"})
    cut = "1" * 16 + "..." + "1" * 16
    assert record("verify", "t.csv", "--against", "r.csv", status=1)["message"] == (
        f"This table has f(1) = {cut}, but r.csv has f(1) = {cut}; 1 of 2 rows differs. "
        "From bit 51 on, the two outputs read 01011111 and 11111111."
    )
    assert record("verify", "t.csv", "--expect", "1", status=1)["message"] == (
        f"Expected 1, but f(0) = {cut} and f(1) = {cut}. "
        "From bit 51 on, the two outputs read 11111111 and 01011111."
    )


def test_the_cure_for_no_answer_suits_the_kind_of_file(files):
    np.save("t.npy", [2, 1, 2, 1])
    book = openpyxl.Workbook()
    for row in [], *(line.split(",") for line in ROWS.split()):
        book.active.append(row)
    book.save("t.xlsx")
    found = records("verify", "t.npy", "t.xlsx", "--require-expect", status=1)
    assert [one["message"].removeprefix("The file states no answer; ") for one in found] == [
        "convert it to CSV with 'simonga convert', and add the line '# expect: 10'.",
        "write '# expect: 10' in a cell above the table.",
    ]
    book.active["A1"] = "# expect: 10"
    book.save("t.xlsx")
    assert record("verify", "t.xlsx", "--require-expect")["status"] == "pass"


@pytest.mark.parametrize(
    ("shut", "reasons"),
    [("handouts", ["unreadable"] * 4), ("week", ["unmatched", None, "unreadable", "unreadable"])],
)
def test_a_folder_of_references_that_cannot_be_listed_is_named(shut, reasons, files, monkeypatch):
    files({f"{top}/{name}.csv": ROWS for top in ("class", "handouts") for name in ("b", "week/c")})
    files({"class/a.csv": ROWS})

    def scandir(path, real=os.scandir):
        if Path(path).parts[0] == "handouts" and Path(path).name == shut:
            raise PermissionError(13, "Permission denied")
        return real(path)

    monkeypatch.setattr(os, "scandir", scandir)
    found = records("verify", "class", "--against", "handouts", status=2)
    assert [one["reason"] for one in found] == reasons
    assert found[2]["message"].endswith(f"{shut}: cannot be read: permission denied.")
    assert Path(found[3]["source"]).name == shut


def test_a_folder_whose_name_only_begins_like_the_references_is_graded(files):
    files({"in/handouts/a.csv": ROWS, "in/handouts2/a.csv": ROWS, "in/a.csv": ROWS})
    found = records("verify", "in", "--against", "in/handouts", status=2)
    assert [(Path(one["source"]).as_posix(), one["reason"]) for one in found] == [
        ("in/a.csv", None),
        ("in/handouts2/a.csv", "unmatched"),
    ]


def test_a_program_is_a_reference_only_for_a_table_that_has_no_other(files):
    program = "n = 2\ndef f(x):\n    return 2 - x % 2\n"
    files({"class/a.csv": ROWS, "handouts/a.py": program, "handouts/make.py": program})
    files({"class/b.csv": ROWS, "handouts/b.csv": ROWS, "handouts/b.py": "import os"})
    found = records("verify", "class", "--against", "handouts")
    assert [(Path(one["source"]).name, one["status"]) for one in found] == [
        ("a.csv", "pass"),
        ("b.csv", "pass"),
    ]


def test_a_reference_that_is_named_as_a_table_is_graded(files):
    files({"in/a.csv": ROWS, "in/key.csv": ROWS})
    key = str(Path("in/key.csv"))
    assert {one["source"] for one in records("verify", "in", key, "--against", key)} == {
        str(Path("in/a.csv")),
        key,
    }


def test_a_quote_in_a_cell_is_doubled(files):
    files({"a.json": "[1, 1]"})
    assert invoke("verify", "a.json", "--require-expect", "--csv").stdout.splitlines()[1] == (
        'a.json,fail,no-answer,s=1,,"The file states no answer; add the key ""expect"": ""1""."'
    )
