"""Columns of cells: the form that every format takes before its meaning is worked out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from simonga.errors import Code, SimongaError
from simonga.formats.digits import Digits
from simonga.limits import MAX_INPUT_BITS, MAX_OUTPUT_BITS

# A row that holds Digits stands for as many rows as they have cells.
Cell = str | Digits
Row = Sequence[Cell]
Part = list[str] | Digits

# The cell that parts the inputs from the outputs.
BAR = "|"
# With more cells than this, a row can only be one of a table that is printed sideways.
MAX_ROW_CELLS = 2 * MAX_OUTPUT_BITS
MAX_TURNED_ROWS = MAX_INPUT_BITS + MAX_OUTPUT_BITS
_HEAD_CELLS = 64


@dataclass(frozen=True)
class Places:
    """The lines that rows stand on, in runs. `unit` names the rows where a line alone does not."""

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


# For values that stand on no line.
ENTRIES = Places(unit="entry")


@dataclass(frozen=True, eq=False)
class Column:
    """`name` is None without a header, and empty under a blank header cell.

    `typed` says that the cells were numbers rather than text, as JSON's can be.
    """

    name: str | None
    parts: Sequence[Part]
    places: Places
    typed: bool = False

    @cached_property
    def size(self) -> int:
        return sum(map(len, self.parts))

    @cached_property
    def head(self) -> list[str]:
        """The first cells, from which most decisions are made."""
        first = self.parts[0]
        return first[:_HEAD_CELLS] if isinstance(first, list) else first.cells(_HEAD_CELLS)

    @cached_property
    def loose_cells(self) -> dict[str, None]:
        """The distinct cells that were not read in bulk, in order. Only these can be odd."""
        return dict.fromkeys(chain.from_iterable(p for p in self.parts if isinstance(p, list)))

    def cells(self) -> Iterator[str]:
        return chain.from_iterable(p if isinstance(p, list) else p.cells() for p in self.parts)

    def find(
        self, is_odd: Callable[[str], object], within: Callable[[Digits], object] = lambda _: False
    ) -> tuple[int, str] | None:
        """The first odd cell and its row. Digits are searched only `within` those parts."""
        start = 0
        for part in self.parts:
            cells = part if isinstance(part, list) else part.cells() if within(part) else []
            for row, cell in enumerate(cells, start):
                if is_odd(cell):
                    return row, cell
            start += len(part)
        return None

    def error_at(self, cell: str, code: Code, cause: str) -> SimongaError:
        """An error at the first place where this loose cell stands."""
        row, _ = self.find(cell.__eq__) or (0, cell)
        return self.places.error(code, cause, row)


@dataclass
class Sheet:
    """`turned` says that each column was a row of the file, and `title` names a special form.

    `suspect` is the fault of a line beside the table that would explain a missing row.
    """

    columns: list[Column]
    turned: bool = False
    title: str | None = None
    notes: list[str] = field(default_factory=list)
    suspect: SimongaError | None = None

    @classmethod
    def from_rows(
        cls,
        rows: Sequence[Row],
        places: Places,
        names: Sequence[str | None] | None = None,
        typed: Sequence[bool] | None = None,
    ) -> "Sheet":
        """From rows of one length, each of which stands on one run of `places`."""
        if not rows or not rows[0]:
            raise SimongaError("missing-rows", "the table holds no rows")
        width = len(rows[0])
        if width > MAX_ROW_CELLS:
            return cls.from_turned_rows([list(map(str, row)) for row in rows], places, None, typed)
        parts: list[list[Part]] = [[] for _ in range(width)]
        start = 0
        for end in [*(i for i, run in enumerate(places.runs) if len(run) > 1), len(rows)]:
            for column, cells in zip(parts, zip(*rows[start:end], strict=True), strict=False):
                column.append(list(cells))
            for column, cell in zip(parts, rows[end] if end < len(rows) else (), strict=False):
                column.append([cell] * len(places.runs[end]) if isinstance(cell, str) else cell)
            start = end + 1
        described = zip(names or [None] * width, parts, typed or [False] * width, strict=True)
        return cls([Column(name, cells, places, is_typed) for name, cells, is_typed in described])

    @classmethod
    def from_turned_rows(
        cls,
        rows: Sequence[Sequence[str]],
        places: Places,
        labels: Sequence[str | None] | None = None,
        typed: Sequence[bool] | None = None,
    ) -> "Sheet":
        """Each row as a column."""
        if len(rows) > MAX_TURNED_ROWS:
            cause = f"as columns, {len(rows):,} rows pass the limit of m = {MAX_OUTPUT_BITS}"
            raise places.error("limit", cause, 0)
        columns = []
        for index, row in enumerate(rows):
            line = places.line_of(index)
            along = Places([[line]] if line else (), "column")
            label = labels[index] if labels else None
            columns.append(Column(label, [list(row)], along, any(typed or ())))
        return cls(columns, turned=True)
