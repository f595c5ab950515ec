import json
import re
import shutil
import subprocess

import numpy as np
import paper
import pytest
import reference
from commands import PAPER, SCHEMA, TABLES, invoke, record, terms_of
from jsonschema import Draft202012Validator

from simonga import Multivector, read_table
from simonga.report import plot
from simonga.simon import pipeline

EXAMPLES = sorted(TABLES.rglob("*.*"))
AWKWARD_NAME = "[bold red]a_b $x^{%#&~\\input \x1b[2J é帘.csv"


def test_the_json_contract_on_the_papers_example():
    result = record("run", PAPER)
    assert terms_of(result.pop("multivector")) == paper.FINAL_MASK_010
    assert result == {
        "schema": 1,
        "source": str(PAPER),
        "n": 3,
        "m": 2,
        "verdict": "masked",
        "s": "010",
        "probes": [
            {"bit": 2, "blade": "11011", "amplitude": 0, "value": 1},
            {"bit": 3, "blade": "01111", "amplitude": -2, "value": 0},
        ],
        "s1_check": {"candidates": ["010", "110"], "s1": 0},
        "violation": None,
        "periods": ["010"],
        "near_period": None,
        "omitted": [],
        "reading": {"layout": "two columns", "input_radix": 2, "output_radix": 2, "notes": []},
    }


def test_the_schema_is_valid_and_can_reject():
    Draft202012Validator.check_schema(SCHEMA)
    validator, result = Draft202012Validator(SCHEMA), record("run", PAPER)
    assert validator.is_valid(result | {"added_later": 1})
    assert not validator.is_valid(result | {"s": None})


@pytest.mark.parametrize("command", ["run", "cartan", "quantum"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_every_example_with_every_method(command, path):
    expected = reference.outcome(read_table(path).values.tolist())
    status = int(expected == "promise-violated")
    result = record(command, path, status=status)
    assert (result["s"] or result["verdict"]) == expected

    report = invoke(command, path, *["--steps"] * (command != "quantum"))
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


def test_steps_in_json():
    steps = record("run", TABLES / "paper_one_to_one.csv", "--steps")["steps"]
    assert [step["name"] for step in steps] == ["e_0", "E_n e_0", "U_f E_n e_0", "F_n U_f E_n e_0"]
    assert terms_of(steps[2]) == [("0010", 1), ("0100", 1), ("1011", 1), ("1101", 1)]
    assert terms_of(steps[3]) == paper.FINAL_ONE_TO_ONE
    result = record("cartan", TABLES / "paper_one_to_one.csv", "--steps")
    assert result["traces"] == paper.TRACES_ONE_TO_ONE
    assert result["matrices"][1]["imag"][0][:2] == [0, -1]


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


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize(
    "values", [paper.MASK_010, [1, 1], [0, 0, 0, 1], [x // 2 for x in range(64)], [2**99, 1] * 2]
)
def test_latex_compiles_and_fits_the_page(values, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / AWKWARD_NAME).write_text(json.dumps(values))
    fragment = invoke("run", AWKWARD_NAME, "--latex", "--terms", "all").stdout
    document = rf"\documentclass{{article}}\begin{{document}}{fragment}\end{{document}}"
    (tmp_path / "example.tex").write_text(document)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "example.tex"]
    log = subprocess.run(command, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout
    assert "Overfull" not in log.stdout


def test_latex_holds_every_term():
    final = invoke("run", PAPER, "--latex").stdout.partition("F_n U_f E_n e_0 &=& 2(")[2]
    found = re.findall(r"(- )?e_\{(\d+)\}", final.partition(")")[0])
    assert [(blade, -2 if minus else 2) for minus, blade in found] == paper.FINAL_MASK_010


@pytest.mark.parametrize(
    ("name", "magic"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_plots(name, magic, tmp_path):
    table = shutil.copy(PAPER, tmp_path / AWKWARD_NAME)
    assert invoke("run", table, "--plot", tmp_path / name).exit_code == 0
    assert (tmp_path / name).read_bytes().startswith(magic)


def test_a_large_plot_and_one_past_the_limit(tmp_path):
    for n, status in ((8, 0), (11, 2)):
        table = invoke("generate", "-n", n).stdout
        assert invoke("run", "-", "--plot", tmp_path / f"{n}.png", stdin=table).exit_code == status
    assert [path.name for path in tmp_path.iterdir()] == ["8.png"]


def test_a_plot_without_the_extra_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setattr(plot, "find_spec", lambda _: None)
    error = record("run", PAPER, "--plot", tmp_path / "a.png", status=2)["error"]
    assert "pip install '.[plot]'" in error["message"]


def test_a_page_past_the_limit_points_to_plot(tmp_path):
    error = record("run", "--formula", "x", "-n", 7, "--html", tmp_path / "a.html", status=2)[
        "error"
    ]
    assert (error["code"], "--plot" in error["message"], list(tmp_path.iterdir())) == (
        "limit",
        True,
        [],
    )


def test_save_writes_the_flat_vector(tmp_path):
    assert invoke("run", PAPER, "--save", tmp_path / "a.npy").exit_code == 0
    assert list(Multivector(np.load(tmp_path / "a.npy")).terms()) == paper.FINAL_MASK_010


def test_save_checks_the_disk_first(tmp_path):
    options = ["--output-bits", 70, "--save", tmp_path / "a.npy"]
    assert "the disk has" in record("run", PAPER, *options, status=2)["error"]["message"]
    assert not list(tmp_path.iterdir())


def test_an_interrupted_save_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def interrupted(table):
        yield np.zeros(4, np.int8)
        raise KeyboardInterrupt

    monkeypatch.setattr(pipeline, "final_blocks", interrupted)
    (tmp_path / "a.npy").write_text("old")
    assert invoke("run", PAPER, "--save", tmp_path / "a.npy").exit_code == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("command", "option"),
    [("run", "--save"), ("run", "--plot"), ("run", "--html"), ("quantum", "--qasm")],
)
def test_the_input_table_is_never_written_over(command, option, tmp_path):
    table = shutil.copy(PAPER, tmp_path / "table.csv")
    (tmp_path / "link.png").symlink_to(table)
    error = record(command, table, option, tmp_path / "link.png", status=2)["error"]
    assert "input table" in error["message"]
    assert table.read_bytes() == PAPER.read_bytes()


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


@pytest.mark.parametrize(
    "words", ["run --html --save", "run --plot --html", "quantum --qasm --plot"]
)
def test_two_outputs_need_two_paths(words, tmp_path):
    command, first, second = words.split()
    paths = first, tmp_path / "a.svg", second, f"{tmp_path}/./a.svg"
    assert record(command, PAPER, *paths, status=2)["error"]["code"] == "usage"
    assert not list(tmp_path.iterdir())
