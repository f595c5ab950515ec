"""Pictures, and the limit of the page."""

import os
import shutil
import subprocess

import pytest

from simonga.report import plot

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
