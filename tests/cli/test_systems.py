"""Systems that are not at hand, by their files and their errors."""

import errno
import sys

import pytest

from simonga.cli import common, main, workers


def test_windows_gets_at_most_61_workers(monkeypatch):
    asked, started = [], workers._started
    monkeypatch.setattr(
        workers,
        "_started",
        lambda job, count, end: asked.append(count) or started(job, min(count, 1), end),
    )
    monkeypatch.setattr(sys, "platform", "win32")
    assert list(workers.map_in_workers(abs, range(200), 128, str)) == [[x] for x in range(200)]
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
