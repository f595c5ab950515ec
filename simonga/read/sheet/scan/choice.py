"""This module chooses the pattern of the rows.

Each line proposes some patterns, and the one that fits the most lines wins.

>>> pattern = find_pattern(["Results, first try", "00; 10", "01; 01"])
>>> pattern.mark, pattern.width
(';', 2)
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from simonga import names
from simonga.errors import SimongaError
from simonga.read.sheet.cells import BAR, NO_ROWS, is_datum, is_number, is_value
from simonga.read.sheet.scan.decoration import Decorated, words_and_gaps
from simonga.read.sheet.scan.pattern import MAPS_TO, WORD, Delimited, Pattern, delimited_cells

_MOST_PROPOSALS = 6
# Each proposal is as long as its row, so a long line would otherwise fill the memory.
_MOST_FROM_A_LINE = 64
# In "a collision" and "- same", what could be a value begins the remark.
_LEADS_TO_PROSE = ("a", "-")


def find_pattern(lines: Sequence[str], delimiter: str = "") -> Pattern:
    """Find the pattern of rows that fits the most lines.

    `delimiter` is one that the file declares, if any.

    In a tie, a delimited pattern beats a decorated one, and then the one with more values wins.
    """
    kinds = [
        [
            pattern
            for line in lines
            if mark in line
            for pattern in islice(_delimited(line, mark), _MOST_FROM_A_LINE)
        ]
        for mark in delimiter or ";\t,|&"
    ]
    if not delimiter or not kinds[0]:
        kinds.append([pattern for line in lines for pattern in _decorated(line)])
    fits = {
        pattern: _fitting_rows(pattern, lines)
        for kind in kinds
        for pattern, _ in Counter(kind).most_common(_MOST_PROPOSALS)
    }
    if not any(fits.values()):
        raise SimongaError("missing-rows", NO_ROWS)
    best = max(fits, key=lambda p: (sum(fits[p].values()), isinstance(p, Delimited), len(p.filled)))
    rows = [lines[place] for place in fits[best]]
    if isinstance(best, Decorated):
        return replace(best.with_labels(rows), examples=rows)
    return replace(_with_header(best, rows, lines[: min(fits[best])][-1:]), examples=rows)


def _fitting_rows(pattern: Pattern, lines: Sequence[str]) -> dict[int, float]:
    """Score each line that fits the pattern, and return the scores by the lines' places.

    A line fits if it begins as a row does, and none of its other cells, nor its remark, begins with
    a value. A single value before a remark counts only half, as much prose begins with a number
    too.
    """
    found = {}
    for place, line in enumerate(lines):
        cells, remark = pattern.cells(line)
        if not (cells := cells[: pattern.width]):
            continue
        values = [cells[at] for at in pattern.filled]
        others = [cells[at] for at in set(range(len(cells))).difference(pattern.filled)]
        is_row = is_datum(values[0]) or pattern.is_row(cells, remark, is_first=True)
        openings = [word for text in (*others, remark) for word in WORD.findall(text)[:1]]
        if is_row and not any(map(is_datum, openings)):
            found[place] = 0.5 if len(values) == 1 and remark else 1
    return found


def _are_values(cells: Sequence[str]) -> bool:
    """Tell whether all the cells could be values, and are more than the dashes of a ruled line."""
    return all(map(is_value, cells)) and any(cell.strip("-") for cell in cells)


def _delimited(line: str, mark: str) -> Iterator[Pattern]:
    """Yield the patterns that this line suggests if `mark` parts its cells.

    A row may end at the line's last value, or at an earlier one if words follow it. A cell that has
    both words and values shows that `mark` is not the delimiter, and ends the search.
    """
    cells, filled = delimited_cells(line, mark), list[int]()
    written = sum(map(bool, cells))
    # These are kept up to date on the way, as a line may have thousands of cells.
    has_a_datum = is_more_than_dashes = False
    for place, cell in enumerate([*cells, "end"]):
        # Between bars, a cell such as "0 1" is several values. So is a bullet before a value.
        is_several = re.search("[ ,]" if mark in "|&" else r"^- \w\w", cell)
        if is_value(cell) and not is_several:
            filled.append(place)
            has_a_datum = has_a_datum or is_datum(cell)
            is_more_than_dashes = is_more_than_dashes or bool(cell.strip("-"))
        elif cell.strip(BAR):
            words = WORD.findall(cell)
            is_a_mapping = words and is_datum(words[-1]) and MAPS_TO.search(cell)
            if is_a_mapping or any(map(is_datum, words[:1])):
                return
            if is_more_than_dashes and (len(filled) == written or has_a_datum):
                yield Delimited(filled[-1] + 1, tuple(filled), mark)
            if not words or any(map(is_datum, words)):
                return


def _decorated(line: str) -> Iterator[Pattern]:
    """Yield the patterns that this line suggests if its words and marks decorate its values.

    A row may end at the line's last value, or at an earlier one if a word follows it.
    """
    words, gaps = words_and_gaps(line)
    if not any(map(is_datum, words)) and (not _are_values(words) or "(x)" in line.lower()):
        return
    # The shape has None for each value, and keeps the other words.
    shape = [None if is_value(word) else word for word in words]
    last = max(place for place, word in enumerate(shape) if not word)
    if 0 < last < len(words) - 1 and words[last] in _LEADS_TO_PROSE:
        shape[last] = words[last]
    # After an arrow stands an output, even if it is a word.
    if shape.count(None) == 1 and MAPS_TO.match(gaps[last + 1]) and last + 1 < len(words):
        shape[last + 1] = None
    ends = [end for end, pair in enumerate(pairwise([*shape, "end"]), 1) if not pair[0] and pair[1]]
    # The whole line comes first, as only the first few proposals are weighed.
    for end in dict.fromkeys([*ends[-1:], *ends[:_MOST_PROPOSALS]]):
        if any(map(is_datum, words[:end])) or _are_values(words):
            yield Decorated.of(shape[:end], gaps[1:end])


def _with_header(pattern: Pattern, rows: Sequence[str], above: Sequence[str]) -> Pattern:
    """Adjust a delimited pattern's width and filled columns to the rows and their header.

    If the line `above` is a header, the pattern becomes as wide as that, as rows may stop short of
    a column of remarks. With or without a header, a column need not be filled if most rows have no
    value in it. Nor need one that is named as remarks.
    """
    header = delimited_cells("".join(above).rstrip(f"{pattern.mark} "), pattern.mark)
    is_header = len(header) > 1 and all(header[1:]) and not any(map(is_number, header))
    table = [delimited_cells(row, pattern.mark) for row in rows]
    filled = [at for at in pattern.filled if not any(map(names.is_remark, header[at : at + 1]))]
    filled = [at for at in filled if 2 * sum(is_value(row[at]) for row in table) >= len(rows)]
    width = max(pattern.width, len(header)) if is_header else pattern.width
    return replace(pattern, width=width, filled=tuple(filled) or pattern.filled[:1])
