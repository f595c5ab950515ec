"""What the user can settle when a file could mean two things."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass
from numbers import Integral

from simonga.errors import SimongaError, quote
from simonga.limits import MAX_OUTPUT_BITS
from simonga.table import RADIX_NAMES

SIDES = ("right", "left")
LAYOUTS = ("rows", "columns", "list", "truth")


@dataclass(frozen=True)
class ReadOptions:
    layout: str | None = None
    radix: int | None = None
    output_bits: int | None = None
    inputs: str | None = None
    outputs: str | None = None
    n: int | None = None
    qubit0: str | None = None

    def __post_init__(self) -> None:
        if self.layout not in (None, *LAYOUTS):
            cause = f"layout is one of {', '.join(LAYOUTS)}, not {self.layout!r}"
        elif not _is_whole(self.radix, RADIX_NAMES):
            cause = f"radix is 2, 10 or 16, not {self.radix!r}"
        elif not _is_whole(self.output_bits, range(1, MAX_OUTPUT_BITS + 1)):
            cause = (
                f"output_bits is an integer from 1 to {MAX_OUTPUT_BITS}, not {self.output_bits!r}"
            )
        elif not isinstance(self.inputs, str | None) or not isinstance(self.outputs, str | None):
            cause = "inputs and outputs are text, such as 'a,b' or '2-4'"
        elif self.n is not None and not (isinstance(self.n, Integral) and self.n >= 1):
            cause = f"n is a number of bits, 1 or more, not {self.n!r}"
        elif self.qubit0 not in (None, *SIDES):
            cause = f"qubit0 is 'right' or 'left', not {self.qubit0!r}"
        elif self.layout in ("list", "truth") and self.picks_columns:
            cause = f"--layout {self.layout} has no columns for --inputs or --outputs to pick"
        else:
            # NumPy's integers would wrap in 1 << n.
            for name in ("radix", "output_bits", "n"):
                if (number := getattr(self, name)) is not None:
                    vars(self)[name] = int(number)
            return
        raise SimongaError("usage", cause)

    def refuse_unused(self, kind: str, *options: str) -> None:
        for option in options:
            if getattr(self, option) is not None:
                raise SimongaError("usage", f"--{option} does not apply to {kind}")

    @property
    def is_default(self) -> bool:
        """Tell whether no option for tables is set: no layout, radix, output bits or columns."""
        return not (self.layout or self.radix or self.output_bits or self.picks_columns)

    @property
    def picks_columns(self) -> bool:
        return self.inputs is not None or self.outputs is not None


def _is_whole(option: object, allowed: Container[int]) -> bool:
    return option is None or (isinstance(option, Integral) and int(option) in allowed)


def picked_columns(choice: str, names: Sequence[str]) -> list[int]:
    """Return the places of the columns that the text of --inputs or --outputs picks.

    The text lists names, numbers from 1 and ranges.

    >>> picked_columns("b, 4-3", ["a", "b", "c", "d"])
    [1, 3, 2]
    """
    picked = []
    for word in map(str.strip, choice.split(",")):
        if numbers := re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", word):
            first, last = int(numbers[1]) - 1, int(numbers[2] or numbers[1]) - 1
            step = 1 if first <= last else -1
            is_inside = min(first, last) >= 0 and max(first, last) < len(names)
            found = list(range(first, last + step, step)) if is_inside else []
        else:
            found = [i for i, name in enumerate(names) if name == word] or [
                i
                for i, name in enumerate(names)
                if name and name.strip("$*`").casefold() == word.casefold()
            ]
        if not found:
            known = ", ".join(quote(name) for name in names[:12] if name)
            cause = f"there is no column {quote(word)}; they are numbered 1 to {len(names):,}"
            raise SimongaError("usage", cause + (f", and named {known}" if known else ""))
        picked += found
    return picked
