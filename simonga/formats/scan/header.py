"""The names of the columns: above the rows, in a comment, or in a line that looks like a row."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.formats import names
from simonga.formats.cells import NO_ROWS, is_number, is_pattern, plain
from simonga.formats.scan.frame import Frame, Stray
from simonga.formats.scan.pattern import Listed
from simonga.formats.sheet import BAR, Column, Places, Row, Sheet

_HEADER_LINES = 3
_ROWS_COMPARED = 30
_TRUTH_CELLS = {"t", "f", "x", "-", "true", "false"}

# A title such as f(x) = x mod 4 names no columns.
_DEFINITION = re.compile(r"\W*\w+\(\w\)\s*:?=")

Names = Sequence[str]


def named_sheet(rows: list[Row], lines: list[Sequence[int]], frame: Frame) -> Sheet:
    pattern, notes = frame.pattern, []
    if not rows:
        raise frame.account_for(Sheet([])).suspect or SimongaError("missing-rows", NO_ROWS)
    first = list(map(str, rows[0]))
    below = [row for row in rows[1:_ROWS_COMPARED] if all(isinstance(cell, str) for cell in row)]
    columns = [[plain(str(cell)) for cell in cells] for cells in zip(*below, strict=True)]
    rest = sum(map(len, lines)) - 1
    header: Names | None
    if not isinstance(pattern, Listed) and not pattern.labels and _is_header(first, columns, rest):
        header = first
        del rows[0], lines[0]
        if pattern.width == 1 and not names.is_output(first[0]):
            notes.append(
                f"took {quote(first[0])} for the column's name, though it could be a value"
            )
    else:
        header = pattern.labels or _names_above(frame, first)
        if (
            not header
            and len(first) == 1
            and _may_be_a_name(first[0], columns[0] if columns else [])
        ):
            notes.append(f"took {quote(first[0])} for a hex value, though it could be a name")
    sheet = Sheet.from_rows(rows, Places(lines), header)
    if pattern.bar is not None:
        sheet.columns.insert(pattern.bar, Column(None, [[BAR]], Places()))
    return replace(sheet, notes=notes)


def _may_be_a_name(cell: str, below: Names) -> bool:
    """Whether this is the only word above a column of numbers."""
    is_word = cell[0].isalpha() and not is_number(cell) and cell.lower() != "t"
    return is_word and all(map(str.isdigit, below))


def _is_header(row: Names, columns: Sequence[Names], rest: int) -> bool:
    """Whether a first line that could be a row is the header of the `rest` of the rows."""
    if not columns:
        return False
    if is_numbering(row):
        # pandas numbers the columns that have no names.
        is_foreign = len(row) > 2 or all(len(cell) > 1 and is_pattern(cell) for cell in columns[0])
        is_bits = all(map(_are_bits, columns))
        return is_power_of_two(rest) and len(row) > 1 and is_foreign and (is_bits or len(row) == 2)
    if any(map(is_number, row)):
        return False
    is_named = names.is_input(row[0]) and (len(row) == 1 or any(map(names.is_output, row)))
    is_hex = False
    for name, cells in zip(map(plain, row), columns, strict=True):
        is_truth = name in _TRUTH_CELLS and {*cells} <= _TRUTH_CELLS
        is_open = is_pattern(name) and all(is_pattern(c) and len(c) == len(name) for c in cells)
        if name.strip(BAR) and not is_truth and not is_open:
            is_bits = _are_bits(cells)
            if not re.fullmatch("[0-9a-f]+", name) or (is_bits and len(row) > 1 and rest > 2):
                return True
            is_hex = True
    # Each cell fits its column, so only the number of rows can tell.
    return is_power_of_two(rest) and (is_named or (is_hex and not is_pattern(plain(row[0]))))


def _are_bits(cells: Names) -> bool:
    return all(is_pattern(cell) or cell in _TRUTH_CELLS for cell in cells)


def is_numbering(row: Names) -> bool:
    """
    >>> is_numbering(["0", "1", "2"]), is_numbering(["0", "2"])
    (True, False)
    """
    return all(cell.lower() in (f"{i}", f"{i:x}", f"{i:02x}") for i, cell in enumerate(row))


def _names_above(frame: Frame, first: Names) -> Names | None:
    """The nearest line's names, unless one further up tells inputs from outputs and it does not."""
    comment = Stray(0, frame.last_comment.strip(' "#/%'), [])
    nearest = None
    for stray in [*frame.above[: -_HEADER_LINES - 1 : -1], comment]:
        if _DEFINITION.match(stray.text):
            continue
        found = _fitted(
            frame.pattern.headings(stray.text) if not stray.cells else [stray.cells], first
        )
        if not found or (any(map(is_number, found)) and not _is_numbered(found)):
            continue
        if stray in frame.above[-1:]:
            nearest = found
            # A line of names is accounted for.
            frame.above[-1] = Stray(stray.line, "", [])
            if names.split_by_names(found) or any(map(names.bus_width, found)):
                return found
        elif any(map(names.is_input, found)) and names.split_by_names(found):
            return found
    return nearest


def _is_numbered(header: Names) -> bool:
    return not header[0] and is_numbering([name for name in header if name])


def _fitted(headings: Sequence[Names], row: Names) -> Names | None:
    """A name for each cell of the row."""
    filled = [place for place, cell in enumerate(row) if cell.strip(BAR)]
    # R and pandas leave the index column without a name.
    for lacking, heading in product((0, 1), headings):
        written = [name for name in heading if name.strip(BAR)]
        if len(heading) == len(row) and (
            len(written) > 1 or heading[-1:] == written or not heading[0]
        ):
            return heading
        is_prose = all(map(_is_plain_word, written)) or any(" " in name for name in written)
        is_title = lacking and (len(written) < 2 or is_prose)
        if len(written) + lacking == len(filled) and not is_title:
            placed = dict(zip(filled[lacking:], written, strict=True))
            return [placed.get(place, "") for place in range(len(row))]
    return None


def _is_plain_word(name: str) -> bool:
    return name.isalpha() and len(name) > 2 and not (names.is_input(name) or names.is_output(name))
