"""LaTeX that compiles and holds every term."""

import json
import re
import shutil
import subprocess

import pytest

from support import paper
from support.commands import AWKWARD_NAME, PAPER, invoke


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


def test_latex_gives_the_papers_bits():
    text = invoke("run", PAPER, "--latex").stdout
    assert r"e_{11011} & 0 & S_{2} = 1 \\" in text
    assert r"e_{01111} & -2 & S_{3} = 0 \\" in text
    assert "$S_1 = 0$" in text
