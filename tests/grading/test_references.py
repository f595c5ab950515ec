"""Which reference a table is held to."""

import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from simonga.cli import wildcards

from support.classes import ROWS, grades
from support.commands import records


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


def test_a_shut_folder_is_not_blamed_for_one_whose_name_begins_alike(files, monkeypatch):
    files({"h/w1/a.csv": ROWS, "c/w10/a.csv": ROWS})

    def scandir(path, real=os.scandir):
        if Path(path).name == "w1":
            raise PermissionError(13, "Permission denied")
        return real(path)

    monkeypatch.setattr(os, "scandir", scandir)
    assert grades("c", "--against", "h")["c/w10/a.csv"][1] == "unmatched"
