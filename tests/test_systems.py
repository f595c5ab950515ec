"""Systems that are not at hand, by their files and their errors."""

import errno
import os
import sys

import pytest

from simonga import machine
from simonga.cli import common, main, workers

GIB = 1 << 30


@pytest.mark.parametrize(
    ("groups", "files", "memory", "cores"),
    [
        ("0::/", {"memory.max": "max", "cpu.max": "max 100000"}, 3 * GIB, 8),
        (
            "0::/outer/inner",
            {
                "outer/inner/memory.max": "max",
                "outer/memory.max": 2 * GIB,
                "outer/memory.current": GIB + 100,
                "outer/memory.stat": "anon 5\ninactive_file 100\n",
                "outer/cpu.max": "250000 100000",
            },
            GIB,
            3,
        ),
        (
            "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc",
            {
                "memory/memory.limit_in_bytes": GIB,
                "memory/memory.usage_in_bytes": 1000,
                "cpu/cpu.cfs_quota_us": 50000,
                "cpu/cpu.cfs_period_us": 100000,
            },
            GIB - 1000,
            1,
        ),
        ("2:cpu:/", {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}, 3 * GIB, 8),
    ],
)
def test_control_groups(groups, files, memory, cores, tmp_path, monkeypatch):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    files |= {"proc/self/cgroup": groups, "proc/meminfo": f"MemAvailable: {3 << 20} kB"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(machine, "ROOT", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert (machine.available_memory(), machine.core_count()) == (memory, cores)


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
