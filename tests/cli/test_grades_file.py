"""The file of grades: one true row for each student, however the files were handed in."""

import os
import subprocess
from pathlib import Path

import pytest

from support.classes import HEADER, RIGHT, ROWS, WRONG, grades
from support.commands import PROGRAM, invoke, record

EARLIER = f"{HEADER}\na.csv,pass,,s=10,s=10,\nb.csv,pass,,s=11,s=11,\n"


def test_warnings_follow_the_reason_in_the_grades_and_stay_out_of_the_json_message(files):
    files({"clean.csv": RIGHT, "passes.csv": f"# s = 11\n{RIGHT}", "f.csv": f"# s = 01\n{WRONG}"})
    found = grades("clean.csv", "passes.csv", "f.csv")
    assert found["clean.csv"] == ("pass", "", "")
    assert found["passes.csv"][0] == "pass"
    assert found["passes.csv"][2].startswith("Warning: line 1 says 's = 11', but f(00) differs")
    assert found["f.csv"][2].startswith("Expected 11, but f(00) = 10 and f(11) = 01. Warning: ")
    assert record("verify", "passes.csv")["message"] is None


def test_a_doubt_about_the_reference_is_in_each_row_that_rests_on_it(files):
    files({"a.csv": RIGHT, "key.py": "P = [2, 1, 2, 1]\nprint(P[x] ^ 1)\n"})
    assert grades("a.csv", "--against", "key.py")["a.csv"][2].startswith("Warning: the reference")


@pytest.mark.parametrize(
    "content",
    [
        EARLIER.encode("utf-8-sig"),
        EARLIER.encode("utf-16"),
        EARLIER.replace(",", ";").replace("\n", ";7\r\n").encode(),
        ('"' + HEADER.replace(",", '","') + '"\n').encode(),
    ],
)
def test_an_earlier_file_of_grades_is_neither_a_table_nor_a_reference(content, files):
    files({"c/a.csv": RIGHT, "h/a.csv": ROWS})
    for path in ("c/old.csv", "h/older.csv", "named"):
        Path(path).write_bytes(content)
    assert grades("c", "named", "--against", "h") == {"c/a.csv": ("pass", "", "")}
    assert "this is a file of grades" in grades("c", "--against", "named")["c/a.csv"][2]


@pytest.mark.parametrize("options", [[], ["--json"], ["--csv"]])
@pytest.mark.parametrize("before", [None, "", EARLIER, f"\ufeff{EARLIER}"])
def test_grades_writes_the_grades_beside_the_usual_output(before, options, files):
    files({"c/é.csv": WRONG})
    usual, printed = invoke("verify", "c", *options), invoke("verify", "c", "--csv")
    files({} if before is None else {"c/g.csv": before})
    result = invoke("verify", "c", *options, "--grades", "c/g.csv")
    assert (result.exit_code, result.stdout) == (1, usual.stdout)
    assert Path("c/g.csv").read_bytes() == printed.stdout.encode("utf-8-sig")


@pytest.mark.parametrize("before", [RIGHT, EARLIER.replace("\n", ",mark\n")])
def test_grades_replaces_no_other_work(before, files):
    files({"a.csv": before, "b.csv": RIGHT})
    result = invoke("verify", "--json", "--grades", "a.csv", "b.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "a.csv: --grades would replace this file" in result.stderr
    assert Path("a.csv").read_text() == before


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/stdout")
def test_grades_go_into_a_pipe_that_is_never_read_from(files):
    files({"a.csv": RIGHT})
    command = [*PROGRAM, "verify", "a.csv", "--json", "--grades", "/dev/stdout"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=30)
    assert done.returncode == 0
    assert done.stdout.splitlines()[1:] == [HEADER, "a.csv,pass,,s=10,s=10,"]


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("options", [[], ["--require-expect"], ["--against", "c/a.csv"]])
def test_each_earlier_file_of_grades_is_named_but_the_one_that_is_written(options, jobs, files):
    files({"c/a.csv": RIGHT, "c/b.csv": RIGHT, "c/ben.csv": EARLIER, "c/g.csv": EARLIER})
    command = "verify", "c", "c/g.csv", "./c/ben.csv", "--grades", "c/g.csv", "--jobs", jobs
    report = invoke(*command, *options)
    assert (report.exit_code, report.stderr) == (0, "")
    assert f"Not read: 1 earlier file of grades.\n  {Path('c/ben.csv')}\n" in report.stdout
    warning = f"simonga: warning: skipped {Path('c/ben.csv')}, which is an earlier file of grades\n"
    for form in ("--csv", "--json"):
        result = invoke(*command, *options, form)
        assert (result.stderr, "ben" in result.stdout) == (warning, False)


def test_a_student_who_hands_in_a_file_of_grades_is_missing(files):
    files({"c/a.csv": EARLIER, "h/a.csv": ROWS, "h/old.csv": EARLIER})
    found = grades("c", "--against", "h")
    assert found["h/a.csv"][2].endswith("but is a file of grades, and no table.")
    assert "2 earlier files of grades" in invoke("verify", "c", "--against", "h").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["clas"], "no table was found"),
        (["old"], "no table was found"),
        (["old", "--against", "class"], "no table was found"),
        (["class", "--exclude", "*.csv"], "no table was found"),
        (["class", "--against", "handout"], "the reference handout does not exist"),
    ],
)
def test_a_run_that_grades_nobody_leaves_the_grades(arguments, cause, files):
    files({"class/a.csv": RIGHT, "old/g.csv": EARLIER, "g.csv": EARLIER})
    result = invoke("verify", *arguments, "--grades", "g.csv")
    assert (result.exit_code, Path("g.csv").read_text()) == (2, EARLIER)
    assert f"left g.csv as it is, because {cause}" in result.stderr
    invoke("verify", *arguments, "--grades", "new.csv")
    assert ",error," in Path("new.csv").read_text()


def test_one_mistyped_path_among_others_still_gives_new_grades(files):
    files({"class/a.csv": RIGHT, "g.csv": EARLIER})
    invoke("verify", "class", "clas", "--grades", "g.csv")
    assert "clas,error,unreadable" in Path("g.csv").read_text()
