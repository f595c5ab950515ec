"""What differs on Windows and between installers, with mocks where the system is another."""

import errno
import io
import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from rich.console import Console

from simonga import errors, read_table
from simonga.cli import common, main, wildcards, workers
from simonga.report.terminal import screen

from support.commands import PAPER, PROGRAM, ROOT, invoke, record, records

WINDOWS = SimpleNamespace(platform="win32")


@pytest.fixture
def two_tables(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("t1.csv").write_text("[0, 1]")
    Path("t[1].csv").write_text("[1, 1]")


@pytest.fixture
def without_inodes(monkeypatch):
    def zeroed(real):
        def call(*arguments, **options):
            mode, _, _, *rest = real(*arguments, **options)
            return os.stat_result((mode, 0, 0, *rest))

        return call

    for name in ("stat", "fstat"):
        monkeypatch.setattr(os, name, zeroed(getattr(os, name)))


def test_windows_gets_at_most_61_workers(monkeypatch):
    asked, started = [], workers._start_workers
    monkeypatch.setattr(
        workers,
        "_start_workers",
        lambda job, count, end: asked.append(count) or started(job, min(count, 1), end),
    )
    monkeypatch.setattr(workers, "sys", WINDOWS)
    assert list(workers.map_in_workers(list, range(200), 128, str)) == [[x] for x in range(200)]
    assert max(asked) == 61


@pytest.mark.parametrize(("platform", "is_closed"), [("win32", True), ("linux", False)])
def test_einval_is_a_closed_pipe_on_windows(platform, is_closed, monkeypatch):
    monkeypatch.setattr(sys, "platform", platform)
    assert main.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument")) == is_closed


def test_windows_ends_input_with_ctrl_z(monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    common.hint_at_typing("-")
    assert "Ctrl-Z" in capsys.readouterr().err


def test_an_argument_means_what_was_typed(two_tables):
    # click asks os.name whether to rewrite the arguments.
    start = (
        "import click.core, os, types, simonga.cli.main as s; "
        "click.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'}); s.main()"
    )

    def output(*arguments):
        return subprocess.check_output([sys.executable, "-c", start, *arguments], text=True)

    assert "s = 1" in output("run", "t[1].csv")
    output("generate", "-n", "2", "-o", "t[1].csv")
    assert (Path("t1.csv").read_text(), read_table("t[1].csv").n) == ("[0, 1]", 2)
    assert "one-to-one" in output("run", "--formula", "~x & 3", "-n", "2")


def test_windows_expands_only_an_input_that_names_no_file(two_tables, monkeypatch, tmp_path):
    monkeypatch.setattr(wildcards, "sys", WINDOWS)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert [r["source"] for r in records("verify", "*.csv")] == ["t1.csv", "t[1].csv"]
    assert [record("run", path)["s"] for path in ("t[1].csv", "t?.csv", "~/t[1].csv")] == [
        "1",
        None,
        "1",
    ]
    assert "matches 2 files" in invoke("run", "*.csv").stderr
    Path("t[1].csv").unlink()
    assert record("run", "t[1].csv", status=2)["error"]["code"] == "unreadable"


def test_the_classic_console_gets_its_colours_from_rich(monkeypatch):
    stream, printed = io.StringIO(), []
    stream.isatty = lambda: True
    console = Console(file=stream, force_terminal=True, color_system="windows", legacy_windows=True)
    monkeypatch.setattr(console, "print", lambda text, **_: printed.append(text))
    monkeypatch.setattr(screen, "terminal_console", lambda _: console)
    screen.Screen(stream).heading("Probes")
    assert (stream.getvalue(), list(map(str, printed))) == ("", ["", "Probes"])
    assert printed[1].spans[0].style == "bold"


def test_the_null_device_is_not_standard_output():
    assert subprocess.check_output([*PROGRAM, "convert", PAPER, "-o", os.devnull]) == b""


def test_a_report_sent_to_the_null_device_leaves_its_errors_on_the_screen(tmp_path):
    (tmp_path / "bad.csv").write_text("x,f(x)\n0,1\n1,oops\n")
    # Windows calls NUL a terminal.
    start = (
        "import sys, simonga.cli.main as s; "
        "sys.stdout = open(1, 'w', closefd=False); "
        "sys.stdout.isatty = sys.stderr.isatty = lambda: True; s.main()"
    )

    def complaints(*arguments):
        command = [sys.executable, "-c", start, *arguments]
        return subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE).stderr

    assert b"'oops'" in complaints("verify", tmp_path)
    assert b"binary" not in complaints("convert", PAPER, "--format", "npy")


def test_files_without_inodes_are_told_apart(two_tables, without_inodes, capfd):
    for name in ("a", "b"):
        Path(name).mkdir()
        Path(name, "t.csv").write_text("[1, 1]")
    assert len(records("verify", ".")) == 4
    assert invoke("convert", "a/t.csv", "-o", "t1.csv").exit_code == 0
    assert (read_table("t1.csv").values.tolist(), capfd.readouterr().out) == ([1, 1], "")
    assert "the input table" in invoke("convert", "t1.csv", "-o", "a/../t1.csv").stderr


def test_a_locked_output_keeps_the_others_from_being_written(tmp_path, monkeypatch):
    real, locked = os.replace, tmp_path / "page.html"

    def replace(source, target):
        if Path(target).name == locked.name:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        real(source, target)

    with ExitStack() as holder:
        holder.enter_context(locked.open("w"))
        if os.name != "nt":
            monkeypatch.setattr(os, "replace", replace)
        result = invoke("run", PAPER, "--save", tmp_path / "a.npy", "--html", locked)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [locked])


@pytest.mark.parametrize("name", main.simonga.list_commands(None))
def test_no_example_needs_single_quotes(name):
    text = main.simonga.get_command(click.Context(main.simonga), name).help
    assert "'" not in re.search(r"Examples:\n(.+\n)+", text + "\n")[0]


@pytest.mark.parametrize(
    ("mark", "installer"),
    [
        ("pipx_metadata.json", "pipx install --force"),
        ("uv-receipt.toml", "uv tool install --force"),
    ],
)
def test_the_hint_for_an_extra_names_the_installer_in_use(mark, installer, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    assert sys.executable in errors.missing_extra("a plot", "matplotlib", "plot").cause
    (tmp_path / mark).touch()
    assert errors.missing_extra("a plot", "x", "plot").cause.endswith(f'{installer} ".[plot]"')


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_refuses_an_old_python_and_then_starts_afresh(tmp_path):
    def python(path, status):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"#!/bin/sh\nexit {status}\n")
        path.chmod(0o755)
        return path

    def make(chosen):
        command = ["make", "-f", ROOT / "Makefile", "run", f"PYTHON={chosen}"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    (tmp_path / "pyproject.toml").touch()
    said = make(python(tmp_path / "old", 1)).stderr
    assert ("too old" in said, "PYTHON=" in said, (tmp_path / ".venv").exists()) == (
        True,
        True,
        False,
    )
    left = python(tmp_path / ".venv/bin/python", 1)
    make(python(tmp_path / "new", 0))
    assert not left.exists()
