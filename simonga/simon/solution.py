"""What the solver reports. Bit strings are in the order of the table's own columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from simonga.expectation import Verdict
from simonga.printing import show_in_notebook, with_warnings
from simonga.table import Reading


@dataclass(frozen=True)
class Probe:
    """A blade whose amplitude gives one bit of the mask.

    The bit S_`bit` has the `value` 1 if the amplitude is zero, and otherwise 0.
    """

    bit: int
    blade: str
    amplitude: int
    value: int


@dataclass(frozen=True)
class S1Check:
    candidates: tuple[str, str]
    s1: int


@dataclass(frozen=True)
class Violation:
    """A proof that f is neither 1-to-1 nor masked, from the rows of at most four inputs."""

    message: str
    inputs: tuple[str, ...]


@dataclass(frozen=True)
class NearPeriod:
    """A `t` with f(x) = f(x XOR t) on most rows, but not on all.

    `rows` is the number on which it holds, and `breaks` are the first pairs on which it fails.
    """

    t: str
    rows: int
    breaks: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Answer:
    """The verdict on a function, as every method gives it, with its mask or its violation.

    `s` is None unless the verdict is masked.
    """

    verdict: Verdict
    s: str | None
    violation: Violation | None

    @property
    def outcome(self) -> str:
        """Return the mask, or else the verdict, which is how a table states what it expects."""
        return self.s or self.verdict.value


@dataclass(frozen=True)
class Solution(Answer):
    """An answer with the steps that read it from the amplitudes.

    `peak` is the largest amplitude in column f(0). Only a peak of 2 leads to the probes and the
    S_1 check, and they stay on record when the whole table then refutes them. `omitted` names
    the fields that are None only because they would pass the limit on work.
    """

    peak: int
    probes: tuple[Probe, ...]
    s1_check: S1Check | None
    periods: tuple[str, ...]
    near_period: NearPeriod | None = None
    omitted: tuple[str, ...] = ()
    _reading: Reading | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        lines = [answer_text(self, self.periods, self.near_period)]
        lines += [f"The promise is broken: {self.violation.message}."] if self.violation else []
        return with_warnings(lines, self._reading.notes if self._reading else ())

    _repr_pretty_ = show_in_notebook


def is_constant(periods: Sequence[str]) -> bool:
    """Tell from a basis of its periods whether f is constant, so that every t is a period.

    With n = 1 the answer is no, as such an f is simply masked.
    """
    return len(periods) > 1 and len(periods) == len(periods[0])


def constant_text(reading: Reading | None) -> str:
    text = "f is constant: every x has the same output."
    return f"{text} The oracle is probably not attached." if reading and reading.qubits else text


def answer_text(answer: Answer, periods: Sequence[str], near: NearPeriod | None = None) -> str:
    if not answer.violation:
        return f"Answer: {answer.verdict}" + (f", s = {answer.s}" if answer.s else "")
    if is_constant(periods):
        return f"Answer: {answer.verdict}, f is constant"
    if periods:
        noun = "periods" if len(periods) > 1 else "period"
        return f"Answer: {answer.verdict} by extra collisions, {noun} {', '.join(periods)}"
    if near:
        return (
            f"Answer: {answer.verdict}, no period, but {near.t} holds on {near.rows:,} of "
            f"{2 ** len(near.t):,} rows"
        )
    return f"Answer: {answer.verdict}, f is not 1-to-1 and has no period"
