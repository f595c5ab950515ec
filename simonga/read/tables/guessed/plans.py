"""This module sets aside the columns that are no part of f, and makes plans of the rest.

>>> columns = Selection.of("row: 1 2", "x: 0 1", "f(x): 1 0", "note: one two")
>>> columns.data
[<x: 0 1>, <f(x): 1 0>]
>>> columns.plan(columns.data[:1], columns.data[1:]).layout
'two columns after a row index'
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from simonga import names
from simonga.bits import Integers
from simonga.errors import SimongaError, counted, quote
from simonga.read.options import ReadOptions
from simonga.read.sheet.cells import BAR, is_one_bit, is_value
from simonga.read.sheet.columns import Column, Sheet, is_separator, rows_as_columns
from simonga.read.sheet.numerals import Numerals, bits_in, has_wildcards, tidy
from simonga.read.tables.guessed.values import read_inputs
from simonga.table import OUTPUTS_ALONE, TWO_COLUMNS

WHICH_OUTPUTS = "pass --outputs to say which columns hold f(x)"
SIDEWAYS = "one input per column"


@dataclass(frozen=True)
class Plan:
    """A proposal that these columns are x and f(x).

    Without `inputs`, the outputs stand in order of x.

    `layout` says the plan in words, and `notes` are warnings that go with it. If it `is_a_guess`,
    the judge tries the later readings too. Otherwise the options or the file itself ask for it, and
    it is final.
    """

    inputs: Sequence[Column]
    outputs: Sequence[Column]
    layout: str
    notes: tuple[str, ...] = ()
    is_a_guess: bool = False

    def first_row(self) -> tuple[str, str]:
        """Return the first row's cells of x and of f(x), as a message shows them."""
        x, y = (" ".join(c.head[0] for c in side) for side in (self.inputs, self.outputs))
        return x, y

    def bit_names(self) -> list[str]:
        """Name the column of each bit of x, or return [] unless several named columns make up x."""
        if len({column.name for column in self.inputs} - {None, ""}) < max(2, len(self.inputs)):
            return []
        return [bit for c in self.inputs for bit in names.bus_bits(c.name, bits_in(c))]


class Selection:
    """The columns of a sheet, as the readings see them.

    `every` has all but the separators, which are empty columns and bars. `data` also lacks bullets,
    remarks and row numbers. `sides` are the groups of data that the separators leave.
    """

    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        self.sheet, self.options = (sheet := _upright(sheet, options)), options
        groups = [
            list(g)
            for apart, g in groupby(_with_merged_headings_spread(sheet.columns), is_separator)
            if not apart
        ]
        self.every = every = [column for group in groups for column in group]
        self._bullets = [column for column in every[:-1] if _is_bullets(column, every)]
        self.data = [c for c in every if c not in self._bullets and not _is_prose(c, every)]
        if not self.data:
            raise SimongaError("missing-rows", "the table holds no rows")
        self._is_set_apart = len(groups) == 2 and set(groups[0]) & set(self.data) == {self.data[0]}
        self._index: list[Column] = []
        # Each trip through pandas adds one more.
        while not self._index or (self.data[0].is_named_as_index and len(self.data) > 2):
            if not _has_index(self.data, self._is_set_apart):
                break
            self._index.append(self.data.pop(0))
        kept = set(self.data)
        self.sides = [side for group in groups if (side := [c for c in group if c in kept])]

    @classmethod
    def of(cls, *columns: str, **options: Any) -> "Selection":
        """Make a selection from columns written as "x: 0 1" or "1 0", for trying a reading out."""
        parts = (column.rpartition(":") for column in columns)
        sheet = Sheet([Column.of(name, cells) for name, _, cells in parts])
        return cls(sheet, ReadOptions(**options))

    def plan(self, inputs: Sequence[Column], outputs: Sequence[Column]) -> Plan:
        """Make the plan that takes these columns for x and f(x), with its layout and warnings.

        Unless --outputs chose the outputs, a column named f(x) is the only one.
        """
        offered, outputs = outputs, outputs if self.options.outputs else _narrowed_to_f(outputs)
        layout = f"{len(inputs)} input and {counted(len(outputs), 'output column')}"
        if not inputs:
            layout = OUTPUTS_ALONE
        elif len(inputs) == len(outputs) == 1:
            layout = TWO_COLUMNS
        layout += " after a row index" if self._index else ""
        layout = SIDEWAYS if self.sheet.turned and len(self.every) > 1 else layout
        is_settled = self.options.picks_columns and len(offered) == len(outputs)
        notes = () if is_settled else tuple(self._doubts(inputs, outputs))
        return Plan(inputs, outputs, layout, notes)

    def _doubts(self, inputs: Sequence[Column], outputs: Sequence[Column]) -> list[str]:
        """Warn of columns that a plan leaves out or joins, or of an unclear first column."""
        used, first = {*inputs, *outputs, *self._index, *self._bullets}, self.every[0]
        notes = [
            f"ignored the column {quote(column.name or str(place))}; {WHICH_OUTPUTS}"
            for place, column in enumerate(self.every, 1)
            if column not in used
        ]
        stems = [names.stem(column.name) for column in outputs]
        if "f(x)" in stems and stems[0] != "f(x)":
            notes.append(f"joined the other columns of bits to f(x); {WHICH_OUTPUTS}")
        if self._index and not inputs:
            notes.append(
                "took the first column for R's row numbers; pass --outputs 2 if that is right"
            )
        elif self._index and self._is_set_apart and first.head[0] == "0":
            notes.append("took the first column for row numbers; pass --inputs 1 if it is x")
        begins_with_bits = inputs and not "".join(inputs[0].head).strip("01-")
        if begins_with_bits and is_dashes(first) and first.size > 1:
            last = self.every.index(inputs[-1]) + 1
            which = f"pass --inputs 1-{last} for an open bit, or --inputs 2-{last} for bullets"
            role = "an open bit" if first in inputs else "bullets"
            if last > 1:
                notes.append(f"took the first column for {role}; {which}")
        return notes

    def grid_error(self) -> SimongaError:
        """Make the error that calls the sheet a grid of numbers whose order of x is unknown.

        It serves when no reading has proposed a plan.
        """
        cause = (
            f"this is a grid of {self.data[0].size:,} by {len(self.data):,} numbers, "
            "and the order of x in it cannot be known; "
            "pass --layout list to read it row by row, or pick columns with --inputs and --outputs"
        )
        if self.data[0].places.unit == "entry" and self.data[0].name:
            cause += '; if one key alone holds the table, call it "table"'
        return SimongaError("ambiguous", cause)


def _narrowed_to_f(outputs: Sequence[Column]) -> Sequence[Column]:
    """Narrow the output columns to the one named f(x), if there is one.

    Columns of single bits all stay, as parts of one output.
    """
    own = [column for column in outputs if names.stem(column.name) == "f(x)"]
    return own if 0 < len(own) < len(outputs) and not are_single_bits(outputs) else outputs


def are_single_bits(columns: Sequence[Column]) -> bool:
    return all(is_one_bit(cell) for column in columns for cell in column.head)


def turned(columns: Sequence[Column]) -> list[Column]:
    """Transpose the columns, so that each row becomes a column."""
    rows = list(zip(*(column.cells() for column in columns), strict=True))
    return rows_as_columns(rows, columns[0].places, (), columns[0].typed)


def _upright(sheet: Sheet, options: ReadOptions) -> Sheet:
    """Return the sheet with a row for each x.

    The sheet is transposed if the user asks for that, or if it is one row of outputs.
    """
    columns = [column for column in sheet.columns if not is_separator(column)]
    if sheet.turned or len(columns) < 2 or options.layout == "list":
        return sheet
    is_one_row = columns[0].size == 1 and not columns[0].is_headed and len(columns) > 2
    # A row of wildcards is a whole table.
    is_list = is_one_row and columns[0].head[0].strip("-xX")
    if is_list and (suspect := sheet.frame.suspect()):
        raise suspect.fault()
    return (
        replace(sheet, columns=turned(columns)) if is_list or options.layout == "columns" else sheet
    )


def is_dashes(column: Column) -> bool:
    """Tell whether the column has no name, and holds only dashes or only x."""
    return not column.name and column.head[0] in ("-", "x") and len(set(column.cells())) == 1


def _with_merged_headings_spread(columns: Sequence[Column]) -> list[Column]:
    """Give a heading that spans several columns to each of them.

    A merged cell, or a bus in Logisim's CSV, names only the first of its columns.
    """
    merged = list(columns)
    for i in range(1, len(merged)):
        name = merged[i - 1].name
        is_unnamed = merged[i].has_blank_heading and not is_separator(merged[i])
        if name and name != BAR and is_unnamed:
            for j in (i - 1, i):
                merged[j] = merged[j].headed(names.stem(name))
    return merged


def _is_bullets(column: Column, columns: Sequence[Column]) -> bool:
    """Tell whether a column of dashes is only bullets, or dashes between values.

    It is if there is just one other column, or if the first other one holds longer values. Beside
    single bits, a dash is a bit that is left open.
    """
    others = [other for other in columns if not is_dashes(other)] if is_dashes(column) else []
    if len(others) == 1 < column.size:
        return True
    return any(
        not re.fullmatch("[01-]|[a-zA-Z]+", cell) for other in others[:1] for cell in other.head
    )


def _is_prose(column: Column, columns: Sequence[Column]) -> bool:
    """Tell whether this is a column of remarks, by its name or because it has no values.

    In a table of two columns neither is, as both are needed.
    """
    if len(columns) < 3 or names.is_input_or_output(column.name):
        return False
    return names.is_remark(column.name) or (column.size > 1 and not any(map(is_value, column.head)))


def _has_index(columns: Sequence[Column], is_set_apart: bool) -> bool:
    """Tell whether the first column numbers the rows, as in pandas and R, and is not x.

    Beside one other column, it must have a blank heading and count from 1. It is x if all the
    others are named as one output, or if it is named as the input and no other spells x too. Under
    a name such as "row", it may count in any order. Otherwise it must count from 1, or from 0 where
    it could not be x: in more than two rows, and not `is_set_apart` by a bar.
    """
    first, *rest = columns
    if len(rest) < 2:
        return len(rest) == 1 and first.has_blank_heading and _counts_from(_row_numbers(first), 1)
    input_stems = {names.stem(column.name) for column in columns if names.is_input(column.name)}
    only_outputs = len({names.stem(c.name) for c in rest}) == 1 and names.is_output(rest[0].name)
    if only_outputs:
        return False
    if input_stems == {names.stem(first.name)}:
        return _spells_x_again(first, [c for c in rest if names.is_input(c.name)])
    numbers = _row_numbers(first)
    if first.is_named_as_index:
        # Sorting a table leaves its row numbers in any order.
        counts_up = len(numbers) > 0 and _counts_from(numbers, int(numbers[0]))
        return counts_up or 0 < len(np.unique(numbers)) == len(numbers)
    could_be_x = first.size <= 2 or is_set_apart
    return _counts_from(numbers, 1) or (_counts_from(numbers, 0) and not could_be_x)


def _spells_x_again(first: Column, inputs: Sequence[Column]) -> bool:
    """Tell whether the first column has the other inputs' numbers, as x (dec) has x (bin)'s."""
    if not inputs or len(set(first.head)) <= 2 or first.head == inputs[0].head:
        return False
    try:
        return np.array_equal(read_inputs([first]).values, read_inputs(inputs).values)
    except SimongaError:
        return False


def _row_numbers(column: Column) -> Integers:
    """Return the column's numbers if they are plain decimals, as row numbers are, or else none."""
    if all(re.fullmatch(r"(?:0|[1-9]\d*)\.?", cell) for cell in column.head):
        with suppress(SimongaError):
            if not has_wildcards(tidied := tidy(column, "index"), "index"):
                numbers = Numerals(tidied).numbers(10)
                if column.places.runs and not column.places.unit and not np.diff(numbers).all():
                    # The rows of a chain share their line's number.
                    lines = np.concatenate(column.places.runs)
                    numbers = numbers[np.unique(lines, return_index=True)[1]]
                return numbers
    return np.empty(0, np.uint8)


def _counts_from(numbers: Integers, start: int) -> bool:
    return numbers[:1].tolist() == [start] and bool((numbers[1:] == numbers[:-1] + 1).all())
