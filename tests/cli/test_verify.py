import gzip
import os
import shutil
from pathlib import Path

import pytest

from simonga import Multivector
from simonga.simon import cross_check, quantum, verification

from support.commands import PAPER, TABLES, invoke, record, records


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "t/b/right.csv": "# expect: 1\n0,1\n1,1\n",
        "t/b/wrong.CSV": "# expect: one-to-one\n0,1\n1,1\n",
        "t/a/broken.json": "[0, 0, 0, 1]",
        "t/a/bad.csv": "0,1\n1,?\n",
        "t/c.json": "[0, 1]",
        "t/README.md": "Prose.",
        "t/make.py": "print()",
        "t/.hidden.csv": "junk",
        "t/.git/config.json": "junk",
    }
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True, parents=True)
        Path(name).write_text(text)


def test_the_example_tables_pass_every_cross_check():
    results = records("verify", TABLES, "--cross-check")
    assert len(results) == len(list(TABLES.glob("*.*")))
    for result in results:
        assert result["expected"] in (
            result["s"],
            result["verdict"],
            " ".join(["period", *result["periods"]]),
        )
        assert result["cross_check"] == {
            "ran": ["cartan", "quantum"],
            "disagreed": [],
            "bridge": True,
        }


@pytest.mark.parametrize("jobs", [1, 3])
def test_order_and_statuses(folder, jobs):
    results = records("verify", "t", "--jobs", jobs, status=2)
    assert [(r["source"], r["expected"], r["status"]) for r in results] == [
        ("t/a/bad.csv", None, "error"),
        ("t/a/broken.json", None, "fail"),
        ("t/b/right.csv", "1", "pass"),
        ("t/b/wrong.CSV", "one-to-one", "fail"),
        ("t/c.json", None, "pass"),
    ]


def test_the_report_and_exit_statuses(folder):
    result = invoke("verify", "t")
    assert result.stdout.splitlines()[-1] == "5 tables: 2 passed, 2 failed, 1 unreadable"
    assert "Expected one-to-one, but f(0) = 1 and f(1) = 1." in result.stdout
    assert "t/a/bad.csv, line 2" in result.stderr
    assert "t/make.py" in result.stderr
    assert invoke("verify", "t/b").exit_code == 1
    assert invoke("verify", "t/c.json", "-", stdin="[1, 0]").exit_code == 0


def test_circuits_in_a_folder_are_counted_but_not_read():
    report, piped = invoke("verify", TABLES), invoke("verify", TABLES, "--json")
    assert (report.exit_code, report.stderr) == (0, "")
    assert "Not read: 3 .qasm files" in report.stdout
    assert "passed over 3 files" in piped.stderr


def test_long_names_fit_the_page_whole(tmp_path):
    path = shutil.copy(PAPER, tmp_path / f"{'long' * 30}.csv")
    lines = invoke("verify", path).stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert str(path) in "".join(line.strip() for line in lines)


def test_no_table_is_an_error(tmp_path):
    assert "no tables" in record("verify", tmp_path, status=2)["error"]["message"]


def test_link_loops_pipes_and_missing_files_stop_nothing(folder):
    Path("t/b/up").symlink_to(".")
    Path("t/b/self.csv").symlink_to("self.csv")
    os.mkfifo("t/b/pipe.csv")
    results = records("verify", "t/b", "gone.csv", status=2)
    assert [(Path(r["source"]).stem, r["status"]) for r in results] == [
        ("pipe", "error"),
        ("right", "pass"),
        ("self", "error"),
        ("wrong", "fail"),
        ("gone", "error"),
    ]


def test_cross_check_says_what_ran():
    result = record("verify", PAPER, "--cross-check", "--output-bits", 20)
    assert result["cross_check"]["ran"] == ["quantum"]


def test_any_disagreement_fails(monkeypatch):
    outcomes = iter([0b001, 0b010])
    monkeypatch.setattr(cross_check, "final_multivector", lambda _: Multivector([1] * 32))
    monkeypatch.setattr(quantum, "measure", lambda *_: (0, next(outcomes)))
    result = record("verify", PAPER, "--cross-check", status=1)
    assert result["cross_check"]["disagreed"] == ["cartan", "quantum"]


def test_a_bug_is_one_tables_error(monkeypatch):
    monkeypatch.setattr(verification, "solve", lambda _: 1 / 0)
    results = records("verify", PAPER, PAPER, status=2)
    assert [result["error"]["code"] for result in results] == ["internal", "internal"]


def test_packed_tables_in_a_folder_are_read(tmp_path):
    packed = {"bad.csv.gz": "0,1\n1,\n", "good.JSON.GZ": "[1, 1]", "one.formula.gz": "n = 1; x"}
    for name, text in packed.items():
        (tmp_path / name).write_bytes(gzip.compress(text.encode()))
    assert [r["status"] for r in records("verify", tmp_path, status=2)] == ["error", "pass", "pass"]
