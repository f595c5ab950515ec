"""Which files in a folder are graded."""

import sys

import pytest

from support.classes import ROWS, graded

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


@pytest.mark.parametrize("folder", ["class", "handouts", "."])
def test_the_files_that_are_printed_to_are_not_graded(folder, files):
    files({"class/a.csv": ROWS, "handouts/a.csv": ROWS})
    paths = {"to": f"{folder}/grades.csv", "errors": f"{folder}/errors.txt"}
    assert graded("class", "--against", "handouts", **paths) == (0, ["class/a.csv,pass,"])


def test_a_second_run_over_a_star_does_not_grade_its_own_output(files):
    files({"a.csv": ROWS, "grades.csv": "old", "errors.txt": "old"})
    found = graded("a.csv", "errors.txt", "grades.csv", to="grades.csv")
    assert found == (0, ["a.csv,pass,"])


def test_a_named_file_that_is_printed_to_is_graded_if_it_holds_something(files):
    files({"a.csv": ROWS})
    assert graded("a.csv", to="a.csv", mode="ab")[1][-1] == "a.csv,pass,"


@pytest.mark.parametrize("inode", ["0", "2**64 - 1"])
def test_without_inodes_no_file_or_folder_is_taken_for_another(inode, files):
    files({"a/t.csv": ROWS, "b/t.csv": ROWS})
    program = [sys.executable, "-c", WITHOUT_INODES.replace("INODE", inode)]
    found = graded("a", "b", to="grades.csv", program=program)
    assert found == (0, ["a/t.csv,pass,", "b/t.csv,pass,"])


def test_a_star_that_simonga_expands_leaves_out_the_grades_and_hidden_files(files):
    files({"class/Ada/ada.csv": ROWS, "handouts/ada.csv": ROWS})
    files({"class/desktop.ini": "[.ShellClassInfo]", "class/Thumbs.db": "?"})
    program = [sys.executable, "-c", AS_ON_WINDOWS]
    found = graded("class/*", "--against", "handouts", to="class/grades.csv", program=program)
    assert found == (0, ["class/Ada/ada.csv,pass,"])
