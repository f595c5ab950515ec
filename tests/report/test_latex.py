"""LaTeX that compiles and holds every term."""

import json
import re
import shutil
import subprocess

import pytest

from support import paper
from support.commands import AWKWARD_NAME, PAPER, TABLES, invoke

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def check_compiles(fragment, folder):
    document = rf"\documentclass{{article}}\begin{{document}}{fragment}\end{{document}}"
    (folder / "example.tex").write_text(document)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "example.tex"]
    log = subprocess.run(command, capture_output=True, text=True, errors="replace", cwd=folder)
    assert log.returncode == 0, log.stdout
    assert "Overfull" not in log.stdout


@needs_latex
@pytest.mark.parametrize(
    "values",
    [
        paper.MASK_010,
        [1, 1],
        [0, 0, 0, 1],
        [x // 2 for x in range(64)],
        [x % 3 for x in range(32)],
        [x % 8 * 4 for x in range(32)],
        [2**99, 1] * 2,
        [2**57, 1] * 2,
    ],
)
def test_latex_compiles_and_fits_the_page(values, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / AWKWARD_NAME).write_text(json.dumps(values))
    check_compiles(invoke("run", AWKWARD_NAME, "--latex", "--terms", "all").stdout, tmp_path)


@needs_latex
@pytest.mark.parametrize("path", sorted(TABLES.rglob("*.*")), ids=lambda path: path.name)
def test_latex_compiles_for_every_example(path, tmp_path):
    fragment = invoke("run", path, "--latex").stdout
    assert "Answer" in fragment
    check_compiles(fragment, tmp_path)


@pytest.mark.parametrize("n", [4, 5, 6])
def test_the_truth_table_is_whole_or_said_to_be_left_out(n):
    text = invoke("run", "--formula", "x >> 1", "-n", n, "--latex").stdout
    shown = re.findall("[01]+", "".join(re.findall(r"(?m)^f\(x\) & .*", text)))
    assert [int(y, 2) for y in shown] == ([x >> 1 for x in range(2**n)] if n < 6 else [])
    assert ("is left out" in text) == (n == 6)


def test_the_grid_holds_the_papers_amplitudes():
    text = invoke("run", PAPER, "--latex").stdout
    assert r"X \backslash y & 00 & 01 & 10 & 11" in text
    assert r"011 & +2 & +2 & -2 & [-2] \\" in text


def test_latex_holds_every_term():
    final = invoke("run", PAPER, "--latex").stdout.partition("F_n U_f E_n e_0 &=& 2(")[2]
    found = re.findall(r"(- )?e_\{(\d+)\}", final.partition(")")[0])
    assert [(blade, -2 if minus else 2) for minus, blade in found] == paper.FINAL_MASK_010


def test_latex_gives_the_papers_bits():
    text = invoke("run", PAPER, "--latex").stdout
    assert r"e_{11011} & 0 & S_{2} = 1 \\" in text
    assert r"e_{01111} & -2 & S_{3} = 0 \\" in text
    assert "$S_1 = 0$" in text


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("formula", ["x >> 1", "x", "x % 3"])
def test_the_fragment_reads_back_as_its_table(formula, n, read):
    table = read(invoke("run", "--formula", formula, "-n", n, "--latex").stdout)
    assert table.values.tolist() == [eval(formula, {"x": x}) for x in range(2**n)]


@pytest.mark.parametrize(("columns", "fits"), [(6, True), (7, False)])
def test_the_grid_is_drawn_if_it_just_fits_the_page(columns, fits):
    # A column of 8 bits takes 10 of the 60 digits that a line has room for.
    text = invoke("run", "--formula", f"n = 3; m = 8; f(x) = x % {columns}", "--latex").stdout
    assert (r"X \backslash y" in text) == fits
