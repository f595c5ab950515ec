"""A newcomer's slips destroy nothing, and are answered with their cure."""

import shutil
from pathlib import Path

import pytest

from support.commands import PAPER, invoke

WRITERS = [("run", "--html"), ("run", "--save"), ("quantum", "--qasm")]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("folder").mkdir()
    for name in ("t.csv", "b.csv"):
        shutil.copy(PAPER, name)


@pytest.mark.parametrize(("command", "option"), WRITERS)
def test_an_option_replaces_only_its_own_kind_of_file(command, option):
    refused = invoke(command, option, "b.csv", "t.csv")
    assert (refused.exit_code, Path("b.csv").read_bytes()) == (2, PAPER.read_bytes())
    assert f"{option} would replace this file" in refused.stderr
    Path("out.txt").touch()
    own = shutil.copy(PAPER, "out" + {"--save": ".NPY"}.get(option, f".{option[2:]}"))
    for name in ("out.txt", "out.txt", own):
        done = invoke(command, option, name, "t.csv")
        assert (done.exit_code, done.stderr) == (0, "")
    assert Path(own).read_bytes() == Path("out.txt").read_bytes()


@pytest.mark.parametrize(("command", "option"), [*WRITERS, ("convert", "-o")])
def test_an_option_is_no_name_for_a_file(command, option):
    refused = invoke(command, "t.csv", option, "--strict")
    assert (refused.exit_code, Path("--strict").exists()) == (2, False)
    assert "--strict is an option" in refused.stderr


@pytest.mark.parametrize(
    ("typed", "cure"),
    [
        ("t.csv", "simonga run t.csv"),
        ("folder", "simonga verify folder"),
        ("solve t.csv", "The commands are: run, verify, cartan"),
        ("check .", "The commands are: run, verify, cartan"),
        ("verfy .", "Did you mean 'verify'?"),
        ("help solve", "The commands are"),
        ("--json run t.csv", "Options go after the command: simonga run --json t.csv"),
        ("run", "To read standard input, give - as the TABLE"),
        ("run --html t.csv", "--html took t.csv for its FILE"),
    ],
)
def test_a_slip_gets_its_cure(typed, cure):
    refused = invoke(*typed.split())
    assert (refused.exit_code, cure in refused.stderr) == (2, True), refused.stderr


@pytest.mark.parametrize("command", [[], ["run"]])
def test_help_is_a_command_too(command):
    shown = invoke("help", *command)
    assert (shown.exit_code, shown.stdout) == (0, invoke(*command, "--help").stdout)


def test_the_help_lists_the_options_for_reading_apart():
    own, reading = invoke("run", "--help").stdout.split("\nOptions:")[1].split("Reading the func")
    assert ("--steps" in own, "--radix" in own) == (True, False)
    assert ("--steps" in reading, "--radix" in reading) == (False, True)
