"""The names of the columns: above the rows, in a comment, or in a line that looks like a row."""

import re
from collections.abc import Iterable, Sequence
from itertools import product

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.read.places import Places
from simonga.read.sheet.cells import BAR, NO_ROWS, is_number, is_pattern, plain
from simonga.read.sheet.columns import Column, Row, Sheet, columns_of
from simonga.read.sheet.scan.frame import Frame, Stray
from simonga.read.sheet.scan.pattern import Numbered, Pattern

_HEADER_LINES = 3
ROWS_COMPARED = 16
_BIT = re.compile("[01x-]+|t|f|true|false")

Names = Sequence[str]


def named_sheet(rows: list[Row], lines: list[Sequence[int]], frame: Frame) -> Sheet:
    if not rows:
        line = frame.suspect(lacks_a_row=True)
        raise line.fault() if line else SimongaError("missing-rows", NO_ROWS)
    pattern = frame.pattern
    first = list(map(str, rows[0]))
    notes = []
    has_columns = type(pattern) not in (Pattern, Numbered) and not pattern.labels
    header: Names | None = first
    below, count = rows[1:ROWS_COMPARED], sum(map(len, lines)) - 1
    if has_columns and (is_header(first, below, count) or _numbers_columns(first, below, count)):
        del rows[0], lines[0]
        if pattern.width == 1 and not names.is_output(first[0]):
            notes.append(f"took {quote(first[0])} for the column's name, not a value; name it f(x)")
    else:
        header = pattern.labels or _names_above(frame, first)
    columns = columns_of(rows, Places(lines), header or ())
    if pattern.bar is not None and len(columns) == pattern.width:
        columns.insert(pattern.bar, Column(None, [[BAR]], Places()))
    return Sheet(columns, frame, notes)


def is_header(row: Names, below: Iterable[Row], count: int) -> bool:
    """Whether a first row of words, such as x,f or a,b,c, names the `count` rows below it.

    Words that could be values, as f,c could in hex, are names only if the table is complete
    without them, or if they are unlike the cells below. The rule is one for lines and brackets.
    """
    if any(map(is_number, row)) or not count:
        return False
    cells, others = _plain_cells([row]), _plain_cells(below)
    if not all(map(_BIT.fullmatch, cells)):
        are_values = all(re.fullmatch("[0-9a-f]*|t|true|false", cell) for cell in cells)
        heads_bits = len(row) > 1 and _are_bits(others)
        return not are_values or is_power_of_two(count) or heads_bits
    # X,F is a header above numbers. Among rows of T and F, only their number can tell.
    is_like_the_rest = {*others} <= {*"tfx-", "true", "false"} or all(map(is_pattern, cells))
    if is_like_the_rest or len(cells) == 1:
        return cells == ["x"] or (cells in (["f"], ["x", "f"]) and is_power_of_two(count))
    return True


def _numbers_columns(row: Names, below: Sequence[Row], count: int) -> bool:
    """Whether the first line is the 0, 1, 2 that pandas puts above columns without names."""
    if len(row) < 2 or not _is_numbering(row) or not is_power_of_two(count):
        return False
    if len(row) == 2:
        return all(len(str(other[0])) > 1 for other in below)
    return _are_bits(_plain_cells(below))


def _plain_cells(rows: Iterable[Row]) -> list[str]:
    return [plain(str(cell)) for row in rows for cell in row if str(cell).strip(BAR)]


def _are_bits(cells: Sequence[str]) -> bool:
    return bool(cells) and all(map(_BIT.fullmatch, cells))


def _is_numbering(row: Names) -> bool:
    return all(cell.lower() in (f"{i}", f"{i:x}", f"{i:02x}") for i, cell in enumerate(row))


def _names_above(frame: Frame, row: Names) -> Names | None:
    """The nearest line's names, unless one further up tells inputs from outputs and it does not."""
    comment = Stray(0, frame.comment.strip(' "#/%'), frame.pattern)
    above = [*frame.above[: -_HEADER_LINES - 1 : -1], comment]
    nearest, *further = headers = [_fitted(stray, row) for stray in above]
    is_data = nearest and nearest[0] and above[0].could_be_data
    if nearest and frame.above and not is_data:
        frame.above.pop()
        if names.split_by_names(nearest) or any(map(names.bus_width, nearest)):
            return nearest
    else:
        nearest, further = None, headers
    telling = (h for h in further if h and any(map(names.is_input, h)) and names.split_by_names(h))
    return next(telling, nearest)


def _fitted(stray: Stray, row: Names) -> Names | None:
    """A name for each cell of the row, if the line has them."""
    if re.match(r"\W*(?:\w+\(\w\)\s*:?=|\w+ = \w+\()", stray.text):
        return None
    filled = [place for place, cell in enumerate(row) if cell.strip(BAR)]
    # R and pandas leave the index column without a name.
    for lacking, heading in product((0, 1), [stray.cells, *stray.pattern.headings(stray.text)]):
        written = [name for name in heading if name.strip(BAR)]
        is_numbering = heading[:1] == [""] and _is_numbering(written)
        if not written or (any(map(is_number, written)) and not is_numbering):
            continue
        is_cut_as_a_row = heading == stray.cells and " ".join(heading) != stray.text
        if not is_cut_as_a_row and _is_a_phrase(written, row):
            continue
        # A title in the first cell of a spreadsheet's row is as wide as the others.
        is_one_title = len(written) == 1 and heading[0] and heading[-1:] != written
        if len(heading) == len(row) and not is_one_title:
            return heading
        is_title = len(written) < 2 or all(map(_is_word, written)) or " " in "".join(written)
        is_title |= ":" in stray.text or stray.pattern.mark.strip() not in stray.text
        if len(written) + lacking == len(filled) and not (lacking and is_title):
            placed = dict(zip(filled[lacking:], written, strict=True))
            return [placed.get(place, "") for place in range(len(row))]
    return None


def _is_a_phrase(written: Names, row: Names) -> bool:
    """Such words may not name a bullet, which would become a bit, or take a column for remarks."""
    are_words = list(map(_is_word, written))
    names_a_bullet = row[0] == "-" and any(are_words)
    drops_a_column = all(are_words) and any(map(names.is_remark, written))
    return names_a_bullet or drops_a_column or names.is_title(written)


def _is_word(name: str) -> bool:
    return name.isalpha() and len(name) > 2 and not names.has_a_role(name)
