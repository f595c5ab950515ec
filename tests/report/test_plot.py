"""Pictures, and the limit of the page."""

import json
import os
import shutil
import subprocess

import pytest

from simonga import TruthTable, solve
from simonga.report import plot
from simonga.report.html.document import page_html

from support import paper
from support.commands import AWKWARD_NAME, PAPER, PROGRAM, invoke, record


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
    assert '".[plot]"' in error["message"]


def test_a_page_past_the_limit_points_to_plot(tmp_path):
    error = record("run", "--formula", "x", "-n", 7, "--html", tmp_path / "a.html", status=2)[
        "error"
    ]
    assert (error["code"], "--plot" in error["message"], list(tmp_path.iterdir())) == (
        "limit",
        True,
        [],
    )


def test_a_plot_under_the_backend_that_jupyter_names(tmp_path):
    environment = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    for backend in (environment, environment | {"MPLBACKEND": "inline"}):
        command = [*PROGRAM, "run", PAPER, "--plot", tmp_path / "a.png"]
        assert subprocess.run(command, env=backend, capture_output=True).returncode == 0


def test_the_picture_shows_the_papers_amplitudes_with_row_0_on_top(tmp_path, monkeypatch):
    figures = []
    monkeypatch.setattr(
        plot, "_saved_with_subtitle", lambda figure, *_: figures.append(figure) or b""
    )
    invoke("run", PAPER, "--plot", tmp_path / "a.png")
    axes, terms = figures[0].axes[0], dict(paper.FINAL_MASK_010)
    grid = [[terms.get(f"{x:03b}{y:02b}", 0) for y in range(4)] for x in range(8)]
    assert (axes.images[0].get_array().tolist(), axes.yaxis_inverted()) == (grid, True)
    written = {text.get_position(): text.get_text().replace("−", "-") for text in axes.texts}
    assert [[int(written[y, x]) for y in range(4)] for x in range(8)] == grid
    assert {"$S_2 = 1$", "$S_3 = 0$"} < {*written.values()}


def test_a_files_name_stays_text_on_the_page():
    table = TruthTable.from_values([1, 1])
    page = page_html("<img src=x>&.csv", table, solve(table))
    assert ("<img" in page, page.count("&lt;img src=x&gt;&amp;.csv")) == (False, 2)


def test_the_page_holds_the_papers_chances_and_marks_the_rows_of_the_s1_check():
    table = TruthTable.from_values(paper.MASK_010)
    page = page_html("a", table, solve(table))
    numbers = json.loads(page.partition('type="application/json">')[2].partition("</script>")[0])
    assert numbers["chances"] == ["1/4", "1/4", "0", "0"] * 2
    assert [step["inputs"] for step in numbers["steps"] if step["key"] == "first-bit"] == [[0, 2]]
