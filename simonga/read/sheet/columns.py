"""Columns of cells: the form that every format takes before its meaning is worked out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from operator import indexOf

from simonga.errors import Code, SimongaError
from simonga.limits import MAX_INPUT_BITS, MAX_OUTPUT_BITS
from simonga.names import is_index
from simonga.read.places import Places
from simonga.read.sheet.cells import BAR
from simonga.read.sheet.digits import Digits
from simonga.read.sheet.scan.frame import Frame

# A row that holds Digits stands for as many rows as they have cells.
Cell = str | Digits
Row = Sequence[Cell]
Part = list[str] | Digits

# With more cells than this, a row can only be one of a table that is printed sideways.
MAX_ROW_CELLS = 2 * MAX_OUTPUT_BITS
MAX_TURNED_ROWS = MAX_INPUT_BITS + MAX_OUTPUT_BITS
ALONG_A_ROW = "column"
TABLE_MARK = "\0"
_HEAD_CELLS = 64


@dataclass(frozen=True, eq=False)
class Column:
    """The cells of one column, in `parts` that were read one by one or in bulk.

    `name` is empty if it has none. It `has_blank_heading` if that is because its cell of the header
    is blank. `typed` says that the cells were numbers rather than text, as JSON's can be.

    >>> Column.of("x", "00 01 10 11")
    <x: 00 01 10 11>
    """

    name: str
    parts: Sequence[Part]
    places: Places
    typed: bool = False
    has_blank_heading: bool = False

    @classmethod
    def of(cls, name: str, cells: str) -> "Column":
        """Make a column from the words in `cells`, as if they stood on the lines 1, 2 and so on."""
        return cls(name, [cells.split()], Places([range(1, len(cells.split()) + 1)]))

    def __repr__(self) -> str:
        return f"<{self.name}: {' '.join(self.head)}>" if self.name else f"<{' '.join(self.head)}>"

    def headed(self, name: str) -> "Column":
        """Return a copy of the column under this cell of a header, which may be blank."""
        return replace(self, name=name, has_blank_heading=not name)

    @property
    def is_headed(self) -> bool:
        return bool(self.name) or self.has_blank_heading

    @property
    def is_named_as_index(self) -> bool:
        """Tell whether the column's heading suggests row numbers, as "index" or a blank does.

        pandas and R leave the heading of their row numbers blank.
        """
        return self.is_headed and is_index(self.name)

    @cached_property
    def size(self) -> int:
        return sum(map(len, self.parts))

    @cached_property
    def head(self) -> list[str]:
        """Return the column's first few cells, from which a reading makes its proposal."""
        first = self.parts[0]
        return first[:_HEAD_CELLS] if isinstance(first, list) else first.cells(_HEAD_CELLS)

    @cached_property
    def loose_cells(self) -> dict[str, None]:
        """Return the distinct cells that were not read in bulk, in order.

        Only these can be anything but plain digits.
        """
        return dict.fromkeys(chain.from_iterable(p for p in self.parts if isinstance(p, list)))

    def cells(self) -> Iterator[str]:
        return chain.from_iterable(p if isinstance(p, list) else p.cells() for p in self.parts)

    def error_at(self, cell: str, code: Code, cause: str) -> SimongaError:
        """Make an error that points at the first row with this cell, which is in `loose_cells`."""
        loose = chain.from_iterable(
            p if isinstance(p, list) else [None] * len(p) for p in self.parts
        )
        return self.places.error(code, cause, indexOf(loose, cell))


@dataclass
class Sheet:
    """A table as columns of cells, with all else that the file holds in its `frame`.

    In `out = [[0, 1], [1, 1]]`, each row of bits may be one output. `name` is then "out", and
    `joined_rows` is the one column, 01 and 11, that the rows would make. `around` is the text
    around a table in brackets, by line, with TABLE_MARK in the table's place.
    """

    columns: list[Column]
    frame: Frame = field(default_factory=Frame)
    notes: list[str] = field(default_factory=list)
    name: str = ""
    joined_rows: Column | None = None
    around: dict[int, str] = field(default_factory=dict)

    @property
    def turned(self) -> bool:
        """Tell whether the table was printed sideways, so that each column was a line."""
        return self.columns[0].places.unit == ALONG_A_ROW

    def prose(self) -> Iterator[tuple[int | None, str]]:
        """Yield the sheet's titles, notes, remarks and headings, each with its line if known."""
        frame = self.frame
        for stray in filter(None, [*frame.above, frame.remark, *frame.below]):
            yield stray.line, stray.text
        yield None, " ".join(column.name for column in self.columns)


def columns_of(
    rows: Sequence[Row], places: Places, names: Sequence[str] = (), typed: Sequence[bool] = ()
) -> list[Column]:
    """Turn rows of one length into columns.

    Each row stands on one run of lines in `places`.
    """
    if len(rows[0]) > MAX_ROW_CELLS:
        return rows_as_columns([list(map(str, row)) for row in rows], places, (), any(typed))
    parts: list[list[Part]] = [[] for _ in rows[0]]
    start = 0
    for end in [*(i for i, run in enumerate(places.runs) if len(run) > 1), len(rows)]:
        for column, cells in zip(parts, zip(*rows[start:end], strict=True), strict=False):
            column.append(list(cells))
        for column, cell in zip(parts, rows[end] if end < len(rows) else (), strict=False):
            column.append([cell] * len(places.runs[end]) if isinstance(cell, str) else cell)
        start = end + 1
    columns = [
        Column("", cells, places, bool(typed and typed[at])) for at, cells in enumerate(parts)
    ]
    return [column.headed(names[at]) for at, column in enumerate(columns)] if names else columns


def rows_as_columns(
    rows: Sequence[Sequence[str]],
    places: Places,
    names: Sequence[str] = (),
    typed: bool = False,
) -> list[Column]:
    if len(rows) > MAX_TURNED_ROWS:
        cause = f"as columns, {len(rows):,} rows pass the limit of m = {MAX_OUTPUT_BITS}"
        raise places.error("limit", cause, 0)
    columns = []
    for at, row in enumerate(rows):
        along = Places([[line]] if (line := places.line_of(at)) else (), ALONG_A_ROW)
        column = Column("", [list(row)], along, typed)
        columns.append(column.headed(names[at]) if names else column)
    return columns


def is_separator(column: Column) -> bool:
    if not isinstance(column.parts[0], list) or column.head[0].strip(BAR):
        return False
    cells = set(column.cells())
    return cells == {BAR} or (cells == {""} and column.name in ("", BAR))


def in_reading_order(columns: Sequence[Column]) -> Column:
    first = columns[0]
    if len(columns) == 1:
        return first
    cells = list(chain.from_iterable(zip(*(column.cells() for column in columns), strict=True)))
    lines = [[first.places.line_of(row) or 0] * len(columns) for row in range(first.size)]
    return Column("", [cells], Places(lines if first.places.runs else (), "value"), first.typed)
