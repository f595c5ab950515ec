"""The memory and cores of control groups, from mock files."""

import os

import pytest

from simonga import machine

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
