"""Which of a sheet's columns are the inputs, and which the outputs."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

import numpy as np

from simonga.bits import Integers
from simonga.errors import SimongaError, counted, quote
from simonga.formats import names
from simonga.formats.cells import is_pattern, is_value
from simonga.formats.options import ReadOptions, picked_columns
from simonga.formats.plan.numerals import has_wildcards, numerals, tidy, usual_length
from simonga.formats.plan.values import read_inputs
from simonga.formats.sheet import BAR, Column


@dataclass(frozen=True)
class Plan:
    """Without inputs, the outputs stand in order of x. `by_size` means only the row count spoke."""

    inputs: Sequence[Column]
    outputs: Sequence[Column]
    by_size: bool = False
    indexed: bool = False
    notes: tuple[str, ...] = ()
    title: str | None = None

    @property
    def description(self) -> str:
        if self.title:
            layout = self.title
        elif not self.inputs:
            layout = "outputs alone in order of x"
        elif len(self.inputs) == len(self.outputs) == 1:
            layout = "two columns"
        else:
            layout = f"{len(self.inputs)} input and {counted(len(self.outputs), 'output column')}"
        return layout + (" after a row index" if self.indexed else "")


def is_separator(column: Column) -> bool:
    if not isinstance(column.parts[0], list) or column.head[0].strip(BAR):
        return False
    cells = set(column.cells())
    return cells == {BAR} or (cells == {""} and column.name in (None, "", BAR))


def candidate_plans(columns: Sequence[Column], options: ReadOptions) -> Iterator[Plan]:
    """The plans that may fit, likeliest first. There are several only with wildcards."""
    groups = [list(g) for apart, g in groupby(_merged(columns), is_separator) if not apart]
    every = [column for group in groups for column in group]
    marks = [column for column in every[:-1] if _is_decoration(column, every)]
    kept = [column for column in every if column not in marks and not _is_remark(column, every)]
    if not kept:
        raise columns[0].places.error("bad-value", "the row holds no values", 0)
    set_apart = len(groups) == 2 and [c for c in groups[0] if c not in marks] == kept[:1]
    index = [kept.pop(0)] if _has_index(kept, set_apart) else []
    # Each trip through pandas adds one more.
    while index and len(kept) > 2 and names.is_index(kept[0].name) and _has_index(kept, False):
        index.append(kept.pop(0))
    if options.picks_columns:
        yield _picked(every, kept, options)
        return

    wanted = set(kept)
    sides = [side for group in groups if (side := [c for c in group if c in wanted])]
    named = names.split_by_names([column.name for column in kept])
    found: Iterator[Plan]
    if len(sides) == 2:
        swapped = named is not None and named[1] == list(range(len(sides[0])))
        found = iter([Plan(sides[swapped], sides[not swapped])])
    elif named:
        found = iter([Plan([kept[i] for i in named[0]], [kept[i] for i in named[1]])])
    elif len(kept) <= 2:
        found = iter([Plan(kept[:-1], kept[-1:])])
    else:
        found = _plans_by_size(kept)

    for plan in found:
        used = {*plan.inputs, *plan.outputs, *index, *marks}
        notes = [f"ignored the column {quote(c.name or '')}" for c in every if c not in used]
        if index and not plan.inputs:
            notes.append("took the first column for R's row numbers, and the second for outputs")
        elif index and set_apart and index[0].head[0] == "0":
            notes.append("took the first column for row numbers; --inputs 1 reads it as x")
        notes += _doubt_about_dashes(plan, every, marks)
        yield replace(plan, indexed=bool(index), notes=tuple(notes))


def _picked(every: Sequence[Column], kept: Sequence[Column], options: ReadOptions) -> Plan:
    """The side that the user leaves unsaid is the rest of the columns."""
    inputs, outputs = (
        []
        if choice is None
        else [every[i] for i in picked_columns(choice, [c.name for c in every])]
        for choice in (options.inputs, options.outputs)
    )
    if len({*inputs, *outputs}) < len(inputs) + len(outputs):
        raise SimongaError("usage", "--inputs and --outputs name a column twice")
    rest = [c for c in kept if c not in inputs and c not in outputs and not _is_dashes(c)]
    if not outputs and not rest:
        raise SimongaError("usage", "--inputs leaves no column for the outputs")
    named = [column for column in rest if names.is_input(column.name)]
    unnamed = [column for column in rest if not names.is_output(column.name)]
    return Plan(inputs or named or unnamed, outputs or rest)


def _merged(columns: Sequence[Column]) -> list[Column]:
    """A merged header cell, or a bus in Logisim's CSV, names only the first of its columns."""
    merged = list(columns)
    for i in range(1, len(merged)):
        name = merged[i - 1].name
        if name and name != BAR and merged[i].name == "" and not is_separator(merged[i]):
            for j in (i - 1, i):
                merged[j] = replace(merged[j], name=names.stem(name))
    return merged


def _is_dashes(column: Column) -> bool:
    return not column.name and column.head[0] in ("-", "x") and len(set(column.cells())) == 1


def _is_decoration(column: Column, columns: Sequence[Column]) -> bool:
    """Whether this is a bullet or a dash between values. Beside single bits it is an open bit."""
    if not _is_dashes(column):
        return False
    others = [other for other in columns if not _is_dashes(other)]
    return bool(others) and (
        len(others) == 1 < column.size
        or not all((len(c) == 1 and is_pattern(c.lower())) or c.isalpha() for c in others[0].head)
    )


def _doubt_about_dashes(plan: Plan, every: Sequence[Column], marks: Sequence[Column]) -> list[str]:
    if not plan.inputs or not _is_dashes(every[0]) or every[0].size == 1:
        return []
    last = every.index(plan.inputs[-1]) + 1
    if every[0] in plan.inputs:
        return [
            f"took the first column for an open input bit; if it is bullets, pass --inputs 2-{last}"
        ] * (last > 1)
    if marks and all(map(is_pattern, plan.inputs[0].head)):
        return [
            f"took the first column for bullets; if it is an open input bit, pass --inputs 1-{last}"
        ]
    return []


def _is_remark(column: Column, columns: Sequence[Column]) -> bool:
    """Whether this is a column of prose beside the table."""
    if len(columns) < 3 or not column.name:
        return False
    return names.is_remark(column.name) or (
        not (names.is_input(column.name) or names.is_output(column.name))
        and not any(map(is_value, column.head))
        and any(names.is_input(other.name) for other in columns)
        and any(names.is_output(other.name) for other in columns)
        and len(column.loose_cells) != 2  # two words, such as yes and no, may be a bit
    )


def _row_numbers(column: Column) -> Integers | None:
    if all(re.fullmatch(r"(?:0|[1-9]\d*)\.?", cell) for cell in column.head):
        with suppress(SimongaError):
            if not has_wildcards(tidied := tidy(column, "index"), "index"):
                return numerals(tidied).numbers(10)
    return None


def _has_index(columns: Sequence[Column], set_apart: bool) -> bool:
    """Whether the first column numbers the rows, as pandas and R do, and is not the input."""
    first, rest = columns[0], columns[1:]
    input_stems = {names.stem(column.name) for column in columns if names.is_input(column.name)}
    if not rest or input_stems == {names.stem(first.name)} or (len(rest) == 1 and first.name != ""):
        return False
    only_outputs = len({names.stem(c.name) for c in rest}) == 1 and names.is_output(rest[0].name)
    if (only_outputs and len(rest) > 1) or (numbers := _row_numbers(first)) is None:
        return False
    start = int(numbers[0])
    counts = start <= 1 and np.array_equal(numbers, np.arange(start, start + first.size))
    if len(rest) == 1:
        return counts and start == 1
    if names.is_index(first.name):
        return counts or len(np.unique(numbers)) == first.size
    return counts and (start == 1 or (first.size > 2 and not set_apart))


def _plans_by_size(columns: Sequence[Column]) -> Iterator[Plan]:
    """Split where the bits on the left are just enough to number the rows."""
    rows, tidied = columns[0].size, [tidy(column, "value") for column in columns]
    # The last column may be the output, as a number. A few cells that are not bits are typos.
    for column in tidied[:-1]:
        others = sum(not is_pattern(cell) for cell in column.head)
        if not names.bus_width(column.name) and 4 * others > max(4, len(column.head)):
            raise SimongaError(
                "ambiguous",
                f"this is a grid of {rows:,} by {len(columns):,} numbers, and the order of x in it "
                "cannot be known; pass --layout list to read it row by row, or pick columns with "
                "--inputs and --outputs",
            )
    widths = (names.bus_width(column.name) or usual_length(column.head) for column in tidied)
    bits = list(accumulate(widths))[:-1]

    # A count of columns is possible when the rows, wildcards expanded, are enough to fill it.
    possible, sizes, expanded = [], [1] * rows, rows
    for count, (n, column) in enumerate(zip(bits, tidied, strict=False), 1):
        if re.search("[x-]", "".join(column.loose_cells)):
            sizes = [
                s << c.count("x") + c.count("-") for s, c in zip(sizes, column.cells(), strict=True)
            ]
            expanded = sum(sizes)
        if expanded < 1 << n:
            break
        possible.append(count)
    count = len(possible)
    if expanded == rows:
        # Rows are missing, unless these columns are complete and only a few rows are extra.
        size = 1 << bits[count - 1] if count else 0
        is_complete = rows == size or (
            4 * rows <= 5 * size and len(np.unique(read_inputs(columns[:count]).values)) == size
        )
        possible = [count if is_complete else min(count + 1, len(bits))]
    for count in reversed(possible or [1]):
        yield Plan(columns[:count], columns[count:], by_size=True)
