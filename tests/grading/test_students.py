"""A student whose folder holds no table still gets a row."""

import os

import pytest

from support.classes import RIGHT, ROWS, grades
from support.commands import TABLES, invoke, link


def test_a_students_folder_with_no_table_is_missing(files):
    files({"c/ada/t.csv": RIGHT, "c/ben/in/t.pdf": "", "c/cy/t.qasm": "", "c/di/README.md": RIGHT})
    files({"c/eve/.DS_Store": "", "c/__MACOSX/._t.csv": "", "c/key/one.csv": ROWS})
    folders = sorted(f"c/{name}" for name in os.listdir("c"))  # noqa: PTH208
    no_table, cure = (
        "Error: this folder holds no table",
        "if it is one, name it on the command line",
    )
    assert grades(*folders, "c/eve/", "--against", "c/key/one.csv", "--require-expect") == {
        "c/ada/t.csv": ("pass", "", ""),
        "c/ben": ("error", "missing", f"{no_table}, and c/ben/in/t.pdf was not read; {cure}."),
        "c/cy": ("error", "missing", f"{no_table}, and c/cy/t.qasm was not read; pass --circuits."),
        "c/di": ("error", "missing", f"{no_table}, and c/di/README.md was not read; {cure}."),
        "c/eve/": ("error", "missing", f"{no_table}."),
    }
    assert list(grades(*folders, "--against", "c/key/one.csv")) == ["c/ada/t.csv"]
    assert list(grades("c", "c/eve", "--against", "c/key/one.csv", "--require-expect")) == [
        "c/ada/t.csv",
        "c/eve",
    ]


def test_a_folder_that_was_searched_under_another_name_is_not_missing(files):
    files({"ada/t.csv": RIGHT})
    link("again", "ada")
    assert list(grades("ada", "again", "--require-expect")) == ["ada/t.csv"]


def test_a_folder_beside_named_tables_is_no_students():
    result = invoke("verify", *sorted(TABLES.iterdir()), "--require-expect")
    assert result.exit_code == 0
    assert "Not read: 3 .qasm files" in result.stdout


@pytest.mark.parametrize(
    "named", [["c/ada", "c/ben", "c/late.csv"], ["c/ada", "c/ben"], ["c/ben", "elsewhere.csv"]]
)
def test_a_late_file_costs_no_student_their_row(named, files):
    files({"c/ada/t.csv": RIGHT, "c/ben/t.pdf": "", "c/late.csv": RIGHT, "elsewhere.csv": RIGHT})
    assert grades(*named, "--require-expect")["c/ben"][:2] == ("error", "missing")
