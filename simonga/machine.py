"""What the system tells about its files, and about the memory and cores that we may use."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

ROOT = Path("/")
_UNKNOWN_MEMORY = 1 << 40
# These name the limit, the use, and the part of the use that is only cache, in cgroup v2 and v1.
_MEMORY_FILES = (
    ("memory.max", "memory.current", "inactive_file"),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)
_UNREADABLE = OSError, ValueError, IndexError
# Windows has inodes of 64 and of 128 bits.
_NO_INODE = 0, (1 << 64) - 1, (1 << 128) - 1


def has_inode(status: os.stat_result) -> bool:
    """Tell whether the system gave this file an inode number that identifies it.

    Devices on Windows have none, nor have the files on some network and cloud drives.
    """
    return status.st_ino not in _NO_INODE


def available_memory() -> int:
    """Return the number of bytes that can be allocated without swapping."""
    known = [_UNKNOWN_MEMORY]
    with suppress(AttributeError, ValueError, OSError):
        known.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(*_UNREADABLE):
        known.append(1024 * _number_after_key(ROOT / "proc/meminfo", "MemAvailable:"))
    for group in _control_groups("memory"):
        for limit, use, cache in _MEMORY_FILES:
            with suppress(*_UNREADABLE):
                known.append(int((group / limit).read_text()))
                known[-1] -= int((group / use).read_text())
                known[-1] += _number_after_key(group / "memory.stat", cache)
    return max(0, min(known))


def core_count() -> int:
    known = [
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    ]
    for group in _control_groups("cpu"):
        for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
            with suppress(*_UNREADABLE):
                quota, period = map(
                    int, " ".join((group / name).read_text() for name in names).split()
                )
                known += [math.ceil(quota / period)] if quota > 0 < period else []
    return min(known)


def _control_groups(controller: str) -> Iterator[Path]:
    """Yield the folder of this process's Linux control group, and those of its parents.

    The limits of a parent group hold for the process too.
    """
    with suppress(*_UNREADABLE):
        for line in (ROOT / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                own = Path(path.lstrip("/"))
                top = ROOT / "sys/fs/cgroup" / (controller if controllers else "")
                yield from (top / group for group in (own, *own.parents))


def _number_after_key(path: Path, key: str) -> int:
    words = path.read_text().split()
    return int(words[words.index(key) + 1])
