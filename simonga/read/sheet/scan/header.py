r"""This module finds the names of the columns.

They may stand in a line that was taken for the first row, in the rows' own labels, or in a stray or
a comment above the rows. A line of words may also be a title. Words that mark one, such as "of",
are listed in `names.is_title`, and `_is_a_phrase` has the other signs.

>>> from simonga.read.sheet.scan.lines import sheet_of
>>> sheet_of("# in out\n0 1\n1 0").columns
[<in: 0 1>, <out: 1 0>]
"""

import re
from collections.abc import Iterable, Sequence

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, quote
from simonga.read.places import Places
from simonga.read.sheet.cells import BAR, NO_ROWS, is_bits, is_number, is_pattern, plain
from simonga.read.sheet.columns import Column, Row, Sheet, columns_of
from simonga.read.sheet.scan.frame import Frame, Stray
from simonga.read.sheet.scan.pattern import Numbered, Pattern
from simonga.read.spellings import HEX_DIGITS, TRUTH

# So many strays above the rows are searched, as a header may stand above a row of units.
_HEADER_LINES = 3
ROWS_COMPARED = 16

Names = Sequence[str]


def named_sheet(rows: list[Row], lines: list[Sequence[int]], frame: Frame) -> Sheet:
    """Make a sheet from these rows, which stand on these `lines`, and name its columns.

    A first row that is a header is deleted from `rows` and `lines`, and a header above the rows
    from the `frame`.
    """
    if not rows:
        line = frame.suspect(lacks_a_row=True)
        raise line.fault() if line else SimongaError("missing-rows", NO_ROWS)
    pattern = frame.pattern
    first = list(map(str, rows[0]))
    notes = []
    # In a plain list and in R's vector, each value is a row, so no first row can be a header.
    has_columns = type(pattern) not in (Pattern, Numbered) and not pattern.labels
    header: Names = first
    below, count = rows[1:ROWS_COMPARED], sum(map(len, lines)) - 1
    if has_columns and (is_header(first, below, count) or _numbers_columns(first, below, count)):
        del rows[0], lines[0]
        notes = _doubts_about_the_header(first, below)
    else:
        header = pattern.labels or _names_above(frame, first)
    columns = columns_of(rows, Places(lines), header)
    if pattern.bar is not None and len(columns) == pattern.width:
        columns.insert(pattern.bar, Column("", [[BAR]], Places()))
    return Sheet(columns, frame, notes)


def _doubts_about_the_header(header: Names, below: Sequence[Row]) -> list[str]:
    """Warn if the first line, which was taken for a header, could be a row."""
    if len(header) == 1 and not names.is_output(header[0]):
        return [f"took {quote(header[0])} for the column's name, not a value; name it f(x)"]
    # pandas writes 0,1 without leading zeros.
    is_like_a_row = len(header) == 2 and is_number(header[0]) and list(header) != ["0", "1"]
    if is_like_a_row and not any(list(map(str, row)) == list(header) for row in below):
        return [
            f"took the first row, {quote(' '.join(header))}, for the numbers of the columns; "
            "delete it, or else the other row that has its x"
        ]
    return []


def is_header(row: Names, below: Iterable[Row], count: int) -> bool:
    """Tell whether a first row of words, such as x,f or a,b,c, names the `count` rows below it.

    Words that could be values, as f,c could in hex, are names only if the table is complete without
    them, or if they are unlike the cells below. A lone x is always a name. The first row of a table
    in brackets, as in [["x", "f"], [0, 1], ...], is judged here too.
    """
    if any(map(is_number, row)) or not count:
        return False
    cells, others = _plain_cells([row]), _plain_cells(below)
    if not all(map(is_bits, cells)):
        are_values = all(not cell or re.fullmatch(f"{HEX_DIGITS}|{TRUTH}", cell) for cell in cells)
        heads_bits = len(row) > 1 and _are_bits(others)
        return not are_values or is_power_of_two(count) or heads_bits
    # Here every word could be a bit, as X is an open one and F is false. Above numbers, X,F is a
    # header. Among rows of T and F, it is one only if they are a complete table without it.
    are_truth_values = all(re.fullmatch(f"{TRUTH}|[x-]", cell) for cell in others)
    is_like_the_rest = are_truth_values or all(map(is_pattern, cells))
    if is_like_the_rest or len(cells) == 1:
        return cells == ["x"] or (cells in (["f"], ["x", "f"]) and is_power_of_two(count))
    return True


def _numbers_columns(row: Names, below: Sequence[Row], count: int) -> bool:
    """Tell whether the first row is the 0, 1, 2 that pandas puts above columns without names."""
    if len(row) < 2 or not _is_numbering(row) or not is_power_of_two(count):
        return False
    if len(row) == 2:
        # A true row 0 1 would have a first cell as long as those below it.
        return all(len(str(other[0])) > 1 for other in below)
    return _are_bits(_plain_cells(below))


def _plain_cells(rows: Iterable[Row]) -> list[str]:
    return [plain(str(cell)) for row in rows for cell in row if str(cell).strip(BAR)]


def _are_bits(cells: Sequence[str]) -> bool:
    return bool(cells) and all(map(is_bits, cells))


def _is_numbering(row: Names) -> bool:
    """Tell whether the cells count 0, 1, 2 and so on, in decimal or hex."""
    return all(cell.lower() in (f"{i}", f"{i:x}", f"{i:02x}") for i, cell in enumerate(row))


def _names_above(frame: Frame, row: Names) -> Names:
    """Find the columns' names in the lines above the rows, or return none.

    The nearest stray is the header if it has a name for each column and could not be a damaged row.
    It is then taken out of the frame. If its names neither tell the inputs from the outputs nor
    give a width, as D[1..0] does, they yield to those of a stray further up, or of the last
    comment, that name an input and an output.
    """
    comment = Stray(0, frame.comment.strip(' "#/%'), frame.pattern)
    above = [*reversed(frame.above[-_HEADER_LINES:]), comment]
    nearest, *further = headers = [_names_for_row(stray, row) for stray in above]
    is_data = nearest and nearest[0] and above[0].could_be_data
    if nearest and frame.above and not is_data:
        frame.above.pop()
        if names.split_by_names(nearest) or any(map(names.bus_width, nearest)):
            return nearest
    else:
        nearest, further = (), headers
    telling = (h for h in further if any(map(names.is_input, h)) and names.split_by_names(h))
    return next(telling, nearest)


def _names_for_row(stray: Stray, row: Names) -> Names:
    """Cut a line into a name for each cell of the row, or return no names if no cut fits."""
    is_a_formula = re.match(r"\W*(?:\w+\(\w\)\s*:?=|\w+ = \w+\()", stray.text)
    cuts = [] if is_a_formula else [stray.cells, *stray.pattern.headings(stray.text)]
    headings = [heading for heading in cuts if _could_be_names(heading, stray, row)]
    places = [place for place, cell in enumerate(row) if cell.strip(BAR)]
    for heading in headings:
        written = _written(heading)
        # A spreadsheet saves a title with as many cells as the rows have, as in "Results,,".
        is_one_title = len(written) == 1 and heading[0] and heading[-1:] != written
        if len(heading) == len(row) and not is_one_title:
            return heading
        if len(written) == len(places):
            return _placed(written, places, len(row))
    # R and pandas leave the index column without a name.
    for written in map(_written, headings):
        if len(written) + 1 == len(places) and not _could_be_a_title(written, stray):
            return _placed(written, places[1:], len(row))
    return ()


def _could_be_names(heading: Names, stray: Stray, row: Names) -> bool:
    """Tell whether `heading`, one way to cut the `stray` line, could name the cells of `row`.

    A number is no name, but for the 0, 1, 2 that pandas writes after a blank cell. A phrase counts
    only if the rows' own delimiter parts its words, and that delimiter is not a space.
    """
    written = _written(heading)
    is_numbering = list(heading[:1]) == [""] and _is_numbering(written)
    if not written or (any(map(is_number, written)) and not is_numbering):
        return False
    is_cut_as_a_row = heading == stray.cells and " ".join(heading) != stray.text
    return is_cut_as_a_row or not _is_a_phrase(written, row)


def _could_be_a_title(written: Names, stray: Stray) -> bool:
    """Tell whether a line with one name too few could be a title, and not a header.

    A header may lack its first name. But the line could be a title if it is one word, or only words
    of prose, or has a space inside a name, or a colon, or lacks the delimiter of the rows.
    """
    has_short_names = len(written) > 1 and not all(map(_is_word, written))
    is_parted_as_cells = stray.pattern.mark.strip() in stray.text and ":" not in stray.text
    return not (has_short_names and is_parted_as_cells) or " " in "".join(written)


def _written(heading: Names) -> list[str]:
    return [name for name in heading if name.strip(BAR)]


def _placed(written: Names, places: Sequence[int], width: int) -> Names:
    by_place = dict(zip(places, written, strict=True))
    return [by_place.get(place, "") for place in range(width)]


def _is_a_phrase(written: Names, row: Names) -> bool:
    """Tell whether these words are a title, though they are as many as the row's cells.

    They are if they have a word such as "of". They are also where taking them for names would do
    harm: the dashes of a bulleted list would become a column of open bits once they had a name, and
    a column under "Lecture notes" would be dropped as remarks.
    """
    are_words = list(map(_is_word, written))
    names_a_bullet = row[0] == "-" and any(are_words)
    drops_a_column = all(are_words) and any(map(names.is_remark, written))
    return names_a_bullet or drops_a_column or names.is_title(written)


def _is_word(name: str) -> bool:
    """Tell whether this is a word of prose, and no usual name of a column."""
    return name.isalpha() and len(name) > 2 and not names.is_input_or_output(name)
