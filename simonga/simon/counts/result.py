"""What measured counts say."""

from dataclasses import dataclass, field, replace

from simonga.printing import show_in_notebook, with_warnings
from simonga.simon.solution import Solution


@dataclass(frozen=True)
class Candidate:
    """`agreement` is the share of the shots whose outcome y has y.s = 0. Chance gives a half."""

    s: str
    agreement: float


@dataclass(frozen=True)
class Decoding:
    """`s` is None if undecided. `reason` is a word for programs, and `message` says it in full.

    If some candidate agrees with every shot, `system` has the independent outcomes. `notes` has
    every warning: those about the reading, and then the `doubts` about s.
    """

    n: int
    shots: int | None
    s: str | None
    candidates: tuple[Candidate, ...]
    reason: str
    message: str
    system: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = field(default=(), repr=False)

    def __str__(self) -> str:
        return with_warnings([decoding_text(self), self.message], self.notes)

    _repr_pretty_ = show_in_notebook

    def doubting(self, *doubts: str) -> "Decoding":
        """With these doubts in place of the present ones."""
        reading = [note for note in self.notes if note not in self.doubts]
        return replace(self, notes=(*reading, *doubts), doubts=doubts)


@dataclass(frozen=True)
class Comparison:
    """`holds` says which candidates are periods. `distance` is None past the limit on work."""

    solution: Solution
    holds: tuple[bool, ...]
    distance: float | None


def decoding_text(decoding: Decoding) -> str:
    if not (s := decoding.s):
        return f"Answer: undecided ({decoding.reason})"
    if not decoding.doubts:
        return f"Answer: s = {s}"
    if decoding.reason == "confirmed":
        return f"Answer: s = {s} by the table, but the counts do not support it"
    return f"Answer: s = {s}, unconfirmed until f({s}) = f({'0' * decoding.n}) is checked"
