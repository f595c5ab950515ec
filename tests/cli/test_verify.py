import gzip
import os
import shutil
from pathlib import Path

import pytest

from simonga import Multivector
from simonga.simon import cross_check, quantum, verification

from support.commands import PAPER, TABLES, invoke, link, record, records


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
    assert [(Path(r["source"]).as_posix(), r["expected"], r["status"]) for r in results] == [
        ("t/a/bad.csv", None, "error"),
        ("t/a/broken.json", None, "fail"),
        ("t/b/right.csv", "1", "pass"),
        ("t/b/wrong.CSV", "one-to-one", "fail"),
        ("t/c.json", None, "pass"),
    ]


def test_the_report_and_exit_statuses(folder):
    result = invoke("verify", "t")
    summary = "5 tables: 2 passed, 2 failed, 1 unreadable; 2 expected nothing"
    assert result.stdout.splitlines()[-1] == summary
    assert "Expected one-to-one, but f(0) = 1 and f(1) = 1." in result.stdout
    assert f"{Path('t/a/bad.csv')}, line 2" in result.stderr
    assert str(Path("t/make.py")) in result.stderr
    assert invoke("verify", "t/b").exit_code == 1
    assert invoke("verify", "t/c.json", "-", stdin="[1, 0]").exit_code == 0


def test_circuits_in_a_folder_are_counted_but_not_read():
    report, piped = invoke("verify", TABLES), invoke("verify", TABLES, "--json")
    assert (report.exit_code, report.stderr) == (0, "")
    assert "Not read: 3 .qasm files. Pass --circuits" in report.stdout
    assert "passed over 3 files" in piped.stderr
    assert "--circuits" in piped.stderr


def test_circuits_are_read_on_request_or_by_name():
    results = records("verify", TABLES / "circuits", "--circuits")
    assert [result["expected"] for result in results] == ["101", "110", "one-to-one"]
    named = invoke("verify", TABLES, TABLES / "circuits/../circuits/simon_110.qasm")
    assert "Not read: 2 .qasm files" in named.stdout


def test_a_saved_report_alone_says_what_happened_to_each_file(folder):
    Path("t/claim.csv").write_text("# s = 1\n0,0\n1,1\n")
    result = invoke("verify", "t")
    lines = [" ".join(line.split()) for line in result.stdout.replace(os.sep, "/").splitlines()]
    assert lines[0] == "status n m answer expected table"
    assert lines[1] == "error (bad-value) t/a/bad.csv"
    assert lines[2].startswith("Line 2: the output")
    assert "pass 1 1 1 1 t/b/right.csv" in lines
    below = lines[lines.index("pass 1 1 one-to-one nothing t/claim.csv") + 1]
    assert below.startswith("Warning: line 1 says 's = 1', but f(0) differs from f(1)")
    assert "t/make.py" in lines
    assert "claim.csv: line 1 says 's = 1'" in result.stderr


@pytest.mark.parametrize(
    "name", ["~$a.xlsx", "Thumbs.db", "desktop.ini", "a.csv~", "__MACOSX/a.csv"]
)
def test_the_files_of_editors_and_systems_are_skipped(name, tmp_path):
    shutil.copy(PAPER, tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("junk")
    result = invoke("verify", tmp_path)
    assert (result.exit_code, result.stderr, "Not read" in result.stdout) == (0, "", False)


@pytest.mark.parametrize("command", ["verify", "run"])
def test_a_long_path_stays_on_one_line(command, tmp_path):
    path = shutil.copy(PAPER, tmp_path / f"{'long name ' * 9}.csv")
    assert str(path) in invoke(command, path).stdout


@pytest.mark.parametrize(
    ("stated", "expected", "status"),
    [
        ("masked", "masked", 0),
        ("0b10", "10", 0),
        ("s=10", "10", 0),
        ("S = 0b11", "11", 1),
        ("0b00", "one-to-one", 1),
        ("1-to-1", "one-to-one", 1),
        ("period 0b10", "period 10", 0),
    ],
)
def test_ways_to_write_an_expectation(stated, expected, status):
    by_option = record("verify", "-", "--expect", stated, stdin="[2, 1, 2, 1]", status=status)
    by_comment = record("verify", "-", stdin=f"# expect: {stated}\n2 1 2 1", status=status)
    assert by_option["expected"] == by_comment["expected"] == expected


@pytest.mark.parametrize(
    ("table", "why"), [("[0, 1, 2, 3]", "f is 1-to-1"), ("[0, 0, 0, 1]", "f breaks the promise")]
)
def test_only_a_mask_is_masked(table, why):
    result = invoke("verify", "-", "--expect", "masked", stdin=table)
    assert (result.exit_code, f"Expected a mask, but {why}." in result.stdout) == (1, True)


def test_a_mask_of_another_length_is_an_error_that_gives_both():
    result = record("verify", "-", "--expect", "110", stdin="[2, 1, 2, 1]", status=2)
    assert result["status"] == "error"
    assert "the table has 2 input bits, and the expected mask has 3" in result["error"]["message"]


def test_run_says_when_a_table_fails_its_own_expectation():
    wrong, right = (f"# expect: {s}\n2 1 2 1" for s in ("11", "masked"))
    report, piped = invoke("run", "-", stdin=wrong), invoke("run", "-", "--json", stdin=wrong)
    assert (report.exit_code, piped.exit_code) == (0, 0)
    for text in (report.stdout, piped.stderr):
        assert "Expected 11, but f(00) = 10 and f(11) = 01." in text
    assert "Expected" not in invoke("run", "-", stdin=right).output


def test_no_table_is_an_error(tmp_path):
    assert "no tables" in record("verify", tmp_path, status=2)["error"]["message"]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes in folders")
def test_link_loops_pipes_and_missing_files_stop_nothing(folder):
    link("t/b/up", ".")
    link("t/b/self.csv", "self.csv")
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


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_each_tables_warnings_go_to_standard_error(options):
    result = invoke("verify", "-", *options, stdin="0,1\n1,0\n1,0\n")
    assert "warning: standard input: ignored 1 repeated row" in result.stderr


@pytest.mark.parametrize(("own", "is_named"), [("11", True), ("masked", False)])
def test_a_false_expectation_that_was_replaced_is_still_named(own, is_named):
    result = invoke("verify", "-", "--expect", "10", stdin=f"# expect: {own}\n2 1 2 1")
    assert (result.exit_code, f"itself expects {own}" in result.stdout) == (0, is_named)


def test_a_folder_may_be_named_like_a_backup(tmp_path):
    (tmp_path / "week1~").mkdir()
    for name in ("week1~/a.json", "b.json~"):
        (tmp_path / name).write_text("[2, 1, 2, 1]")
    (only,) = records("verify", tmp_path)
    assert only["source"].endswith("a.json")
