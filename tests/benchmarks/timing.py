"""Timing functions and whole processes."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass

# A child's peak memory starts from its parent's, so a small process stands in between.
_MEASURE_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


@dataclass
class Result:
    """`most` bounds ours / theirs, and `faster` bounds theirs / ours from below."""

    work: str
    against: str
    ours: float
    theirs: float
    most: float | None = None
    faster: float | None = None
    unit: str = "s"

    @property
    def met(self):
        if self.faster:
            return self.theirs / self.ours >= self.faster
        return self.most is None or self.ours / self.theirs <= self.most

    def row(self):
        if self.faster:
            gain = self.theirs / self.ours
            ratio = f"{gain:,.{0 if gain > 30 else 1}f} times faster"
            target = f"{self.faster:,} times faster" if self.faster > 1 else "no slower"
        else:
            ratio = f"{self.ours / self.theirs:.2f} times"
            target = f"at most {self.most}" if self.most else "none"
        cells = self.work, self._amount(self.ours), self.against, self._amount(self.theirs), ratio
        return f"| {' | '.join(cells)} | {target}{'' if self.met else ' (MISSED)'} |"

    def _amount(self, value):
        if self.unit == "bytes":
            return f"{value / 2**20:,.0f} MiB"
        return f"{value:.3g} s" if value >= 0.1 else f"{1000 * value:.3g} ms"


def medians(*works, rounds):
    """The median seconds of each work after a warm-up. They take turns, to share any drift."""
    times = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            result = work()
            taken.append(time.perf_counter() - start)
            del result
    return [statistics.median(taken[1:]) for taken in times]


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode > 1 or done.stderr:
        raise RuntimeError(f"{command} failed: {done.stderr}")
    return done.stdout


def peak_bytes(*command):
    peak = int(output_of(sys.executable, "-c", _MEASURE_PEAK, *command))
    return peak if sys.platform == "darwin" else 1024 * peak
