"""Which files in a folder are graded."""

import sys

import pytest

from support.classes import RIGHT, ROWS, graded, grades
from support.commands import invoke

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


RECEIPTS = "*_attempt_????-??-??-??-??-??.txt"


def test_exclude_leaves_out_what_is_found_or_named_and_counts_it(files):
    stamp = "c/Homework_u1_attempt_2026-10-05-14-03-22"
    files({f"{stamp}.txt": "A receipt.", f"{stamp}_a.txt": RIGHT, "requirements.txt": "numpy"})
    files({"c/deep/b_onlinetext/t.csv": "junk", "d_onlinetext/text.html": "", "c/deep/b.pdf": ""})
    arguments = ["c", "requirements.txt", "d_onlinetext/", "--require-expect"]
    for pattern in (RECEIPTS, "requirements.txt", "*_onlinetext/", "*.pdf"):
        arguments += ["--exclude", pattern]
    assert grades(*arguments) == {f"{stamp}_a.txt": ("pass", "", "")}
    report = invoke("verify", *arguments)
    assert (report.exit_code, report.stderr) == (0, "")
    assert "Left out by --exclude: 3 files and 2 folders.\n1 table: 1 passed" in report.stdout
    for form in ("--csv", "--json"):
        said = invoke("verify", *arguments, form).stderr
        assert said == "simonga: --exclude left out 3 files and 2 folders\n"


@pytest.mark.parametrize("reference", ["c/keys", "c/keys/a.txt"])
def test_exclude_never_leaves_out_a_reference(reference, files):
    files({"c/a.csv": RIGHT, "c/keys/a.txt": ROWS})
    result = invoke("verify", "c", "--against", reference, "--exclude", "*.txt")
    assert (result.exit_code, "Left out" in result.stdout) == (0, False)


def test_a_hand_in_that_is_excluded_is_missing_and_no_advice_names_it(files):
    files({"c/ada/a.txt": RIGHT, "h/a.csv": ROWS})
    found = grades("c/ada", "--against", "h", "--exclude", "*.txt")["h/a.csv"]
    assert found[2].endswith("a.txt is there for this reference, but was left out by --exclude.")
    found = grades("c/ada", "--require-expect", "--exclude", "*.txt")["c/ada"]
    assert found == ("error", "missing", "Error: this folder holds no table.")


def test_exclude_takes_names_and_no_paths(files):
    files({"hw/w1/a.csv": RIGHT, "hw/figures/a.png": ""})
    command = "verify", "hw/w1", "hw/figures", "--require-expect"
    assert invoke(*command).exit_code == 2
    assert (
        "a name, and no path; write 'figures'" in invoke(*command, "--exclude", "hw/figures").stderr
    )
    assert invoke(*command, "--exclude", "figures").exit_code == 0
    assert invoke("verify", ".", "-", "--exclude", "[-.]*", stdin=ROWS).stdout.count("pass ") == 2
