"""What measured counts say."""

from dataclasses import dataclass, field, replace

from simonga.printing import show_in_notebook, with_warnings
from simonga.simon.solution import Solution


@dataclass(frozen=True)
class Candidate:
    """A possible mask s, with the share of the shots that agree with it.

    A shot agrees if its outcome y has y.s = 0. By chance, half of them do.
    """

    s: str
    agreement: float


@dataclass(frozen=True)
class Decoding:
    """The result of looking for the mask in measured counts.

    `s` is None if the counts leave it undecided. `reason` is a word for programs, and `message`
    says the same in full. If some candidate agrees with every shot, `system` has the independent
    outcomes. `notes` has every warning: those about the reading, and then the `doubts` about s.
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
        """Return a copy that has these doubts in place of the present ones."""
        reading = [note for note in self.notes if note not in self.doubts]
        return replace(self, notes=(*reading, *doubts), doubts=doubts)


@dataclass(frozen=True)
class Comparison:
    """The result of comparing measured counts with the table of their function.

    `holds` says for each candidate whether it is a period of the table. `distance` is how far the
    counts are from the exact distribution, or None if that is past the limit on work.
    """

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
