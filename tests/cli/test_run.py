import json
import re
import shutil

import pytest

from simonga import read_table

from support import paper, reference
from support.commands import AWKWARD_NAME, PAPER, TABLES, invoke, record, terms_of

EXAMPLES = sorted(TABLES.rglob("*.*"))


@pytest.mark.parametrize("command", ["run", "cartan", "quantum"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_every_example_with_every_method(command, path, monkeypatch):
    # The report begins with the path as it was typed, which must not depend on the clone's folder.
    monkeypatch.chdir(path.parent)
    expected = reference.outcome(read_table(path).values.tolist())
    status = int(expected == "promise-violated")
    result = record(command, path, status=status)
    assert (result["s"] or result["verdict"]) == expected

    report = invoke(command, path.name, *["--steps"] * (command != "quantum"))
    lines = report.stdout.splitlines()
    assert report.exit_code == status
    assert lines[-1].startswith("Answer:")
    assert expected in lines[-1]
    assert max(map(len, lines)) <= 80
    assert report.stdout.isascii()
    assert "\x1b" not in report.stdout


def test_the_report_writes_the_multivector_as_the_paper_does():
    report = invoke("run", PAPER).stdout
    written = "".join(re.search(r"2\(e_.*?\)", report, re.DOTALL)[0].split())
    signed = "".join(f"{'+' if c > 0 else '-'}e_{blade}" for blade, c in paper.FINAL_MASK_010)
    assert written == f"2({signed[1:]})"
    assert "  011 +2  +2  -2 [-2]\n" in report


@pytest.mark.parametrize(
    ("terms", "count", "complete"),
    [(0, 0, False), (15, 15, False), (16, 16, True), ("all", 16, True)],
)
@pytest.mark.parametrize("command", ["run", "cartan"])
def test_a_cut_is_always_stated(command, terms, count, complete):
    multivector = record(command, PAPER, "--terms", terms)["multivector"]
    assert terms_of(multivector) == paper.FINAL_MASK_010[:count]
    assert multivector["complete"] == complete
    assert (
        f"Cut after {count} terms" in invoke(command, PAPER, "--terms", terms).stdout
    ) != complete


def test_default_cuts_and_wide_blades():
    table = json.dumps([2**300 + x for x in range(512)])
    result = json.loads(invoke("run", "-", "--json", stdin=table).stdout)["multivector"]
    assert (len(result["terms"]), result["complete"]) == (65_536, False)
    for options in ([], ["--terms", 2]):
        lines = invoke("run", "-", *options, stdin=table).stdout.splitlines()
        assert len(lines) < 40
        assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("command", ["run", "cartan", "quantum"])
def test_failures_are_json_too(command, tmp_path):
    error = record(command, "-", stdin="0,1\n1,z\n", status=2)["error"]
    assert (error["code"], error["line"]) == ("bad-value", 2)
    assert "no such file" in record(command, tmp_path / "none", status=2)["error"]["message"]
    assert "simonga verify" in record(command, tmp_path, status=2)["error"]["message"]


@pytest.mark.parametrize("options", [["--terms", "-1"], ["--json", "--latex"], ["--radix", "3"]])
def test_wrong_usage(options):
    result = invoke("run", PAPER, *options)
    assert (result.exit_code, result.stdout) == (2, "")


@pytest.mark.parametrize("command", ["run", "verify"])
def test_a_file_name_stays_text(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(PAPER, AWKWARD_NAME)
    assert AWKWARD_NAME.replace("\x1b", r"\x1b") in invoke(command, AWKWARD_NAME).stdout


@pytest.mark.parametrize("command", ["run", "cartan", "quantum", "verify"])
def test_a_bug_while_printing_does_not_pass_for_a_verdict(command, monkeypatch):
    monkeypatch.setattr("simonga.report.terminal.screen.Screen.lines", lambda *_: 1 / 0)
    result = invoke(command, PAPER)
    assert result.exit_code == 2
    assert "a bug in simonga" in result.stderr


def test_a_quantum_run_repeats_from_the_seed_that_it_printed():
    first = record("quantum", TABLES / "even_mansour.json")
    assert record("quantum", TABLES / "even_mansour.json", "--seed", first["seed"]) == first
    assert first["queries"] == {"quantum": len(first["samples"]), "classical": 2}


def test_a_circuit_past_the_limit_is_refused(tmp_path):
    options = ["--output-bits", 65, "--qasm", tmp_path / "a.qasm"]
    assert record("quantum", PAPER, *options, status=2)["error"]["code"] == "limit"
    assert not list(tmp_path.iterdir())


def test_a_cut_sum_keeps_its_factor():
    # The paper's multivector for s = 010 begins so.
    assert "  2(e_00000 + e_00001 + e_00010 + ...)" in invoke("run", PAPER, "--terms", 3).stdout
    one_to_one = invoke("run", "-", "--terms", 2, stdin="[0, 1]").stdout
    assert "  e_00 + e_01 + ..." in one_to_one


def test_the_steps_say_why_each_probe_gives_its_bit():
    report = " ".join(invoke("run", PAPER, "--steps").stdout.split())
    assert (
        "Its sign comes from reversing its blade, as F_n is the reverse of E_n, and is a minus if "
        "the blade has 2, 3, 6, 7, 10, 11, ... ones. "
        "-e_11000 * e_00011 = -e_11011 +e_10000 * e_01011 = +e_11011 They cancel, so S_2 = 1. "
        "-e_01100 * e_00011 = -e_01111 +e_00100 * e_01011 = -e_01111 "
        "They add up to -2, so S_3 = 0."
    ) in report
