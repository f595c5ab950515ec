"""The file of grades: one true row for each student, however the files were handed in."""

import csv
import io
import os
from pathlib import Path

import pytest

from support.classes import HEADER, ROWS
from support.commands import invoke, link, record, records

RIGHT, WRONG = f"# expect: 10\n{ROWS}", f"# expect: 11\n{ROWS}"
EARLIER = f"{HEADER}\na.csv,pass,,s=10,s=10,\nb.csv,pass,,s=11,s=11,\n"


def grades(*arguments):
    """The status, the reason and the message, by source."""
    text = invoke("verify", *arguments, "--csv").stdout.replace("\\", "/")
    return {row[0]: (row[1], row[2], row[5]) for row in list(csv.reader(io.StringIO(text)))[1:]}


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


@pytest.mark.parametrize(
    ("name", "taken"),
    [
        ("liben_7101_993101_ben_li.csv", "ben_li"),
        ("liben_LATE_7101_993101_Ben_Li-1.csv", "ben_li"),
        ("ben_li (1).csv", "ben_li"),
        ("ben_li.csv.txt", "ben_li"),
        ("liben_7101_993101_ben_li.csv-2.txt", "ben_li"),
        ("x_1_2_7-1.csv", "7"),
        ("x_1_2_7-2.csv", "7-2"),
        ("x_1_2_7-2-1.csv", "7-2"),
        ("key_ben_li.csv", None),
        ("key_1_ben_li.csv", None),
        ("key/ben_li-1.csv", None),
        ("benn_li.csv", None),
        ("li.ben.csv", None),
    ],
)
def test_a_renamed_table_is_held_to_the_reference_of_its_earlier_name(name, taken, files):
    names = ["ben_li", "li", "7", "7-2"]
    files({f"h/{one}.csv": ROWS for one in names} | {f"c/{name}": RIGHT})
    found = grades("c", "--against", "h", "--strict")
    if taken:
        remark = f"Warning: took h/{taken}.csv for its reference, though the names differ."
        assert found.pop(f"c/{name}") == ("pass", "", remark)
    else:
        assert found.pop(f"c/{name}")[:2] == ("error", "unmatched")
    assert set(found) == {f"h/{one}.csv" for one in names if one != taken}


def test_a_second_hand_in_names_the_first_in_every_output(files):
    files({"h/a.csv": ROWS, "c/a.csv": RIGHT, "c/a-1.csv": WRONG, "c/a-2.csv": "?"})
    found = grades("c", "--against", "h")
    assert found["c/a.csv"] == ("pass", "", "")
    assert found["c/a-1.csv"][2].endswith("the names differ; c/a-2.csv took it too.")
    assert found["c/a-2.csv"][2].endswith("the names differ; c/a-1.csv took it too.")
    assert invoke("verify", "c", "--against", "h").stdout.count("Warning: took h") == 2
    first = records("verify", "c", "--against", "h", status=2)[0]
    assert first["reading"]["notes"][0].endswith("took it too")


@pytest.mark.parametrize("path", ["{0}{1}", "{0}_71_993_{0}-1{1}", "{0}_123_file/{0}{1}"])
def test_a_class_gets_the_same_grades_however_the_site_packs_it(path, files):
    handed_in = {"ada": RIGHT, "ben": WRONG, "cy": ROWS, "di": "# expect: 1\n0,1\n1,1\n"}
    files({f"h/{name}.csv": ROWS for name in [*handed_in, "eve", "flo"]})
    files({"c/" + path.format(name, ".csv"): text for name, text in handed_in.items()})
    files({"c/" + path.format("eve", ".pdf"): "%PDF"})
    named = sorted(map(str, Path("c").iterdir())) if "/" in path else ["c"]
    found = grades(*named, "--against", "h", "--require-expect")
    reasons = ["", "wrong-answer", "no-answer", "other-function", "missing", "missing"]
    assert [reason for _, reason, _ in found.values()] == reasons
    assert ".pdf is there for this reference" in found["h/eve.csv"][2]


def test_a_shut_folder_is_not_blamed_for_one_whose_name_begins_alike(files, monkeypatch):
    files({"h/w1/a.csv": ROWS, "c/w10/a.csv": ROWS})

    def scandir(path, real=os.scandir):
        if Path(path).name == "w1":
            raise PermissionError(13, "Permission denied")
        return real(path)

    monkeypatch.setattr(os, "scandir", scandir)
    assert grades("c", "--against", "h")["c/w10/a.csv"][1] == "unmatched"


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
    assert "this is a sheet of grades" in grades("c", "--against", "named")["c/a.csv"][2]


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
