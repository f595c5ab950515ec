"""`verify` with --against, --require-expect and --csv."""

import csv
import io
import json
import random
import subprocess
from pathlib import Path

import pytest

from simonga import TruthTable
from simonga.cli import checking
from simonga.grading.references import Pair
from simonga.simon.sameness import likeness

from support.classes import ROWS
from support.commands import PROGRAM, invoke, record, records

REGISTERS = 'OPENQASM 2.0; include "qelib1.inc"; qreg a[2]; qreg b[2]; creg c[2];\n'
# Its f is 00, 01, 00, 01.
ORACLE = f"{REGISTERS}cx a[0], b[0];"
WHOLE = f"{REGISTERS}h a; cx a[0], b[0]; h a; measure a -> c;"


def reasons(*arguments, status):
    found = records("verify", *arguments, status=status)
    return {Path(one["source"]).as_posix(): one["reason"] for one in found}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('["0010", "0001", "0010", "0001"]', None),
        ("n = 2; f(x) = 2 - x % 2", None),
        (
            "[2, 2, 1, 1]",
            "This table has f(01) = 10, but r.csv has f(01) = 01; 2 of 4 rows differ.",
        ),
        (
            "[2, 3, 2, 3]",
            "This table has f(01) = 11, but r.csv has f(01) = 01; 2 of 4 rows differ. "
            "The same inputs collide, and only the outputs differ. "
            "If any outputs will do, pass --same-mask.",
        ),
        ("[2, 1]", "This table has n = 1, but r.csv has n = 2."),
    ],
)
def test_a_table_must_be_the_function_of_its_reference(text, message, files):
    files({"r.csv": f"# expect: to be filled in\n# s = 11\n{ROWS}", "t": text})
    found = record("verify", "t", "--against", "r.csv", "--strict", status=int(bool(message)))
    assert (found["reason"], found["message"]) == (message and "other-function", message)


def test_a_whole_circuit_fixes_only_the_collisions_and_an_oracle_every_output(files):
    files({"r.csv": ROWS, "o.qasm": ORACLE, "w.qasm": WHOLE, "other.json": "[0, 0, 1, 1]"})
    assert reasons("o.qasm", "--against", "r.csv", status=1) == {"o.qasm": "other-function"}
    for table, reference in (("w.qasm", "r.csv"), ("r.csv", "w.qasm")):
        result = invoke("verify", table, "--against", reference)
        assert result.exit_code == 0
        assert "Only which inputs share an output was compared" in result.stdout
    message = record("verify", "w.qasm", "--against", "other.json", status=1)["message"]
    assert message.startswith("f(00) = f(01) in other.json, but not in this table; 4 of 4 rows")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ORACLE, None),
        (WHOLE, None),
        ("n = 2; f(x) = 7 * (x & 1)", None),
        ("[0, 1, 2, 3]", "f(00) = f(10) in r.csv, but not in this table."),
        ("[0, 1, 1, 0]", "f(00) = f(10) in r.csv, but not in this table."),
        ("[0, 1, 0, 2]", "f(01) = f(11) in r.csv, but not in this table. Expected f to be"),
        ("[0, 0, 0, 0]", "f(00) = f(01) in this table, but not in r.csv. Expected f to be"),
        ("[0, 0]", "This table has n = 1, but r.csv has n = 2."),
        (
            WHOLE.replace("cx a[0]", "cx a[1]"),
            "f(00) = f(01) in this table, but not in r.csv. The mask found is the reference's "
            "reversed; the other --qubit0, left or right, turns it round.",
        ),
    ],
)
def test_under_same_mask_only_the_collisions_count(text, message, files):
    files({"r.csv": ROWS, "t": text})
    arguments = "verify", "t", "--against", "r.csv", "--same-mask"
    found = record(*arguments, status=int(bool(message)))
    assert found["reason"] == (message and "other-function")
    assert (found["message"] or "").startswith(message or "")
    assert "whole Simon circuit" not in invoke(*arguments).stdout


def test_same_mask_needs_a_reference(files):
    files({"t.csv": ROWS})
    result = invoke("verify", "t.csv", "--same-mask")
    assert (result.exit_code, "--same-mask needs --against" in result.stderr) == (2, True)


def test_the_comparison_agrees_with_a_plain_one():
    rng = random.Random(0)
    for _ in range(300):
        top = rng.choice([2, 3, 2**70])
        a, b = ([rng.randrange(2) * top + rng.randrange(2) for _ in range(4)] for _ in "ab")
        found = likeness(TruthTable.from_values(a), TruthTable.from_values(b), "")
        differing = [x for x in range(4) if a[x] != b[x]]
        assert (found.is_same, found.rows) == (not differing, len(differing))
        if differing:
            alike = all((a[x] == a[y]) == (b[x] == b[y]) for x in range(4) for y in range(4))
            assert (found.x, found.has_same_collisions) == (differing[0], alike)
            by_mask = likeness(TruthTable.from_values(a), TruthTable.from_values(b), "", True)
            assert by_mask.is_same == alike


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_is_held_to_a_folder_by_name(jobs, files):
    names = ["week/a.csv", "b.csv", "c.csv", "d.csv", "d.txt", "e.csv"]
    files({f"out/{name}": ROWS for name in names})
    files({"in/Week/A.JSON": "[2, 1, 2, 1]", "in/a.csv": ROWS, "in/c.qasm": ORACLE})
    files({"in/d.csv": ROWS, "in/e.csv": ROWS, "out/e.csv": "00,10\n01,?\n"})
    assert reasons("in", "--against", "out", "--jobs", jobs, status=2) == {
        "in/Week/A.JSON": None,
        "in/a.csv": "unmatched",
        "in/d.csv": "ambiguous",
        "in/e.csv": "bad-value",
        "out/b.csv": "missing",
        "out/c.csv": "missing",
    }
    report = " ".join(invoke("verify", "in", "--against", "out").stdout.split())
    assert "c.qasm is there for this reference, but was not read; pass --circuits" in report
    assert f"its reference cannot be read: {Path('out/e.csv')}, line 2" in report
    assert report.endswith("6 tables: 1 passed, 0 failed, 5 unreadable; 1 expected nothing")


def test_a_named_table_goes_by_its_name_and_nothing_is_missing(files):
    files({"out/a.csv": ROWS, "out/b.csv": ROWS, "in/deep/a.json": "[2, 1, 2, 1]"})
    assert reasons("in/deep/a.json", "--against", "out", status=0) == {"in/deep/a.json": None}


def test_a_reference_inside_the_folder_is_not_graded(files):
    files({"in/a.csv": ROWS, "in/out/a.csv": ROWS})
    assert reasons("in", "--against", Path("in/out").absolute(), status=0) == {"in/a.csv": None}
    assert reasons("in", "--against", "./in/out/a.csv", status=0) == {"in/a.csv": None}
    assert reasons("in/out", "--against", "in", status=0) == {"in/out/a.csv": None}


def test_a_reference_gets_only_the_options_that_make_it_equal_itself(files):
    files({"o.qasm": ORACLE, "f.formula": "f(x) = x & 1", "r.csv": ROWS})
    files({"turned.csv": "10,00\n01,01\n10,10\n01,11\n"})
    assert invoke("verify", "o.qasm", "--against", "o.qasm", "--qubit0", "left").exit_code == 0
    assert invoke("verify", "o.qasm", "--against", "f.formula", "-n", 2).exit_code == 0
    assert invoke("verify", "turned.csv", "--against", "r.csv", "--inputs", 2).exit_code == 0


def test_a_shared_reference_is_read_once_and_warned_of_once(files, monkeypatch):
    files({"r.csv": f"{ROWS}11,01\n", "in/a.csv": ROWS, "in/b.csv": ROWS})
    reads, read = [], checking.read_reference
    monkeypatch.setattr(checking, "read_reference", lambda *given: reads.append(1) or read(*given))
    result = invoke("verify", "in", "--against", "r.csv")
    assert (result.exit_code, len(reads)) == (0, 1)
    for stream in (result.stdout, result.stderr):
        assert stream.count("the reference r.csv: ignored 1 repeated row") == 1


@pytest.mark.parametrize(
    ("top", "options", "reason", "words"),
    [
        ("# expect: 10", [], None, None),
        ("# expect: 10.", [], None, None),
        ("expect: 10", [], "no-answer", "but that must be a comment, on a line of its own; add"),
        ("# expect: 10", ["--expect", "masked"], None, None),
        ("", [], "no-answer", "states no answer; add the line '# expect: 10'"),
        ("", ["--expect", "10"], "no-answer", "states no answer"),
        ("# expcet: 10", [], "no-answer", "states no answer"),
        ("# expect: masked", [], "no-answer", "no exact answer"),
        ("# answer: 10", [], "no-answer", "says 'answer: 10', but only expect"),
        ("# expect: 11", [], "wrong-answer", "Expected 11"),
        ("# expect: 11", ["--expect", "10"], "wrong-answer", "own answer is wrong. Expected 11"),
        ("# expect: 10", ["--expect", "11"], "wrong-answer", "Expected 11"),
    ],
)
def test_a_table_must_state_its_own_answer(top, options, reason, words):
    text = f"{top}\n{ROWS}"
    found = record(
        "verify", "-", "--require-expect", *options, stdin=text, status=int(bool(reason))
    )
    assert found["reason"] == reason
    assert words in found["message"] if words else found["message"] is None


def test_each_record_says_what_the_report_says(files):
    files({"in/a.json": "[0, 0, 0, 1]", "in/b.csv": "00,1\n01,?\n", "in/c.json": "[0, 1, 1, 0]"})
    found = records("verify", "in", status=2)
    assert [one["reason"] for one in found] == ["promise-violated", "bad-value", None]
    report = " ".join(invoke("verify", "in").stdout.split())
    assert all(one["message"] in report for one in found[:2])
    first = record("verify", "in/a.json", "--against", "in/c.json", "--require-expect", status=1)
    assert first["reason"] == "other-function"


def test_the_file_of_grades_has_a_row_of_text_for_each_record(files):
    masked = json.dumps({"expect": "01", "table": [0, 0, 1, 1]})
    files({"=1+1.json": masked, "@a;b, c.json": "[0, 1]", "007": "[0, 1, 2]"})
    names = ["=1+1.json", "@a;b, c.json", "007"]
    result = invoke("verify", *names, "--csv")
    assert list(csv.reader(io.StringIO(result.stdout))) == [
        ["source", "status", "reason", "answer", "expected", "message"],
        ["'=1+1.json", "pass", "", "s=01", "s=01", ""],
        ["'@a;b, c.json", "pass", "", "one-to-one", "", ""],
        ["'007", "error", "missing-rows", "", "", record("verify", "007", status=2)["message"]],
    ]
    assert result.exit_code == 2
    assert "cannot be used together" in invoke("verify", *names, "--csv", "--json").stderr


@pytest.mark.parametrize(
    ("name", "start"), [("a.csv", b"source"), ("é.csv", b"\xef\xbb\xbfsource")]
)
def test_a_saved_file_of_grades_shows_excel_its_encoding_if_it_must(name, start, files):
    files({name: ROWS})
    with Path("grades").open("wb") as grades:
        subprocess.run([*PROGRAM, "verify", name, "--csv"], stdout=grades, check=True)
    assert Path("grades").read_bytes().startswith(start)
    assert name in Path("grades").read_text("utf-8")


def test_a_worker_that_dies_blames_the_table_and_not_its_reference():
    job = checking.Job("csv", True, None, False, False, False, {}, frozenset())
    assert job.report_dead_worker(Pair("a.csv", "key.csv")).grade == (
        'a.csv,error,internal,,,"Error: the process that worked on it died, '
        'perhaps for lack of memory."\n'
    )
