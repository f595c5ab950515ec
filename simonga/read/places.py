"""Where in a file each row stands, for errors."""

from collections.abc import Sequence
from dataclasses import dataclass

from simonga.errors import Code, SimongaError


@dataclass(frozen=True)
class Places:
    """A record of the line that each row of a table stands on, for error messages.

    The line numbers are held in `runs`. `unit` names the rows where a line alone does not.
    """

    runs: Sequence[Sequence[int]] = ()
    unit: str | None = None

    def line_of(self, row: int) -> int | None:
        for run in self.runs:
            if row < len(run):
                return int(run[row])
            row -= len(run)
        # All the cells of a turned row stand on its one line.
        return int(self.runs[-1][-1]) if self.runs else None

    def name(self, row: int) -> str:
        return f"{self.unit} {row + 1}" if self.unit else f"line {self.line_of(row)}"

    def error(self, code: Code, cause: str, row: int) -> SimongaError:
        place = f"{self.name(row)}: " if self.unit else ""
        return SimongaError(code, place + cause, self.line_of(row))


# This serves for values that stand on no line, such as those of an array.
ENTRIES = Places(unit="entry")
