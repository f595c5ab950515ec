"""A pattern is what all the rows of a table have in common. It cuts a line into cells and a remark.

>>> Delimited(width=2, filled=(0, 1), mark=",").cells("00, 10, the first row")
(['00', '10'], 'the first row')
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from simonga.read.sheet.cells import BAR, is_datum, is_ellipsis, is_number, is_value
from simonga.read.sheet.scan.chains import unchained

ARROW = "\N{RIGHTWARDS ARROW}"
# Everything between two words is decoration. Taking a run of digits at once only saves time.
WORD = re.compile(r"((?:[0-9]++|#?[Nn]/[Aa]\b|#DIV/0!|[\w.+?~\u2026-]|(?<=\d)'(?=[\dbdh]))+)")
NOISE = str.maketrans("", "", " \t\"'`*$")
MAPS_TO = re.compile(f"[=:{ARROW}]")

Span = tuple[int, int]


class Cut(NamedTuple):
    """The places of the cells of a line's one or more rows, and the remark after the last."""

    spans: list[Span]
    remark: str = ""


@dataclass(frozen=True)
class Pattern:
    """The form that all rows of a table share, by which a line is cut into cells.

    In this base class every word of a line is a cell, and the other patterns build on it.

    A row has `width` cells, and those at the places in `filled` must be values. `mark` is what
    follows the first value, such as a comma. `words` are the words that every row repeats, with
    None in the place of each value. If a stronger mark parts the inputs from the outputs, `bar`
    cells stand before it. `labels` are names that each row gives its values, as in x=0 y=1.
    `examples` are lines that fit.
    """

    width: int = 1
    filled: Sequence[int] = (0,)
    mark: str = ""
    words: tuple[str | None, ...] = ()
    bar: int | None = None
    labels: Sequence[str] | None = None
    examples: Sequence[str] = ()

    @cached_property
    def opening(self) -> str:
        """Return a regular expression for the first value of a row, such as three digits.

        It is learnt from the examples. The first and the last of those may be a title or a note, so
        they count only if they end in a value.
        """
        firsts = []
        for at, (cells, remark) in enumerate(map(self.cells, self.examples)):
            is_inner = 0 < at < len(self.examples) - 1
            if cells and (is_inner or (not remark and is_value(cells[self.filled[-1]]))):
                firsts.append(cells[self.filled[0]])
        padded = [rf"\d{{{len(cell)}}}" for cell in firsts if re.fullmatch("0[01]+", cell)]
        shapes = [*padded[:1], r"\d+", r"0[xX]\w+"] if firsts else []
        return next((s for s in shapes if all(re.fullmatch(s, cell) for cell in firsts)), ".*")

    def cut(self, line: str) -> Cut | None:
        """Return where the cells stand in the line, or None if the line follows another pattern."""
        return Cut([word.span() for word in WORD.finditer(line)])

    def cells(self, line: str) -> tuple[list[str], str]:
        """Cut a line into the cells of its rows and its remark.

        There are no cells if the line does not fit.

        A chain such as f(0) = f(1) = 1 gives a row for each input, and fits only if all of them do.
        """
        cells, remark = [], ""
        for row in unchained(line):
            if not (cut := self.cut(row)):
                return [], ""
            cells += [row[start:end] for start, end in cut.spans]
            remark = remark or cut.remark
        return cells, remark

    def is_row(self, cells: Sequence[str], remark: str, is_first: bool) -> bool:
        """Tell whether these cells are a row, and not words that happen to look like values.

        All must be values. Prose too may begin with a, f, x or a number, so if a `remark` follows,
        the first cell must look like the other rows' first. If this `is_first` among the rows, it
        needs a number as well, or the header x | f(x) would be a row.
        """
        is_heading = is_first and not any(map(is_number, cells))
        is_prose = remark and (is_heading or not re.fullmatch(self.opening, cells[0]))
        return all(map(is_value, cells)) and not is_prose

    def headings(self, line: str) -> list[list[str]]:
        """List the ways to cut a header line into names, with the likeliest first."""
        cuts = (rf"[|&,;\t{ARROW}]+|\s[:=]\s", rf"[|&,;\t{ARROW}]+|\s\s+", rf"[|&,;\s{ARROW}]+")
        pieces = ([name.strip(" \"'`*$#%>{}_.:=") for name in re.split(cut, line)] for cut in cuts)
        return [[name for name in found if re.search(r"\w", name)] for found in pieces]


class Numbered(Pattern):
    """The pattern of a vector as R prints it, where `[1] 2 1 2 1` begins with a place."""

    def cut(self, line: str) -> Cut | None:
        lead = re.match(r"\s*\[\d+\]\s", line)
        return lead and Cut([word.span() for word in WORD.finditer(line, lead.end())])


class Delimited(Pattern):
    """The pattern of rows whose cells one character, `mark`, parts, as in CSV.

    Only in this pattern may a cell be blank or prose.
    """

    def cut(self, line: str) -> Cut | None:
        spans = cell_spans(line, self.mark)
        if len(spans) <= self.filled[-1]:
            return None
        rest = [line[start:end] for start, end in spans[self.width :]]
        return with_remark((spans + [(0, 0)] * self.width)[: self.width], " ".join(rest))

    def is_row(self, cells: Sequence[str], remark: str, is_first: bool) -> bool:
        """Tell whether these cells are a row, as any later line that begins with a value is.

        The other cells of such a line are checked afterwards, with their columns.
        """
        filled = [cells[place] for place in self.filled]
        return super().is_row(filled, remark, is_first) or (is_datum(filled[0]) and not is_first)

    def headings(self, line: str) -> list[list[str]]:
        cells = delimited_cells(line, self.mark)
        kept = cells[: self.width] if not any(cells[self.width :]) else cells
        return [kept, *super().headings(line)[:2]] if any(cells[1:]) else super().headings(line)


def with_remark(spans: list[Span], rest: str) -> Cut | None:
    """Make a cut of these cells, with the `rest` of the line as its remark.

    If the rest is only more values, the line has too many cells, and the result is None.
    """
    words = WORD.findall(rest)
    if words and all(is_datum(word) or is_ellipsis(word) for word in words):
        return None
    return Cut(spans, rest.strip(" \t,;|") if words else "")


def delimited_cells(line: str, delimiter: str) -> list[str]:
    return [line[start:end] for start, end in cell_spans(line, delimiter)]


def cell_spans(line: str, delimiter: str) -> list[Span]:
    """Return where each cell of a delimited line stands, without its padding and its quotes."""
    pieces = iter(line.split(delimiter))
    spans, start = [], 0
    for piece in pieces:
        while piece.count('"') % 2 and piece.lstrip().startswith('"'):
            if (more := next(pieces, None)) is None:
                break
            piece += delimiter + more
        cell = piece.strip(' \t"')
        first = start + piece.find(cell)
        spans.append((first, first + len(cell)))
        start += len(piece) + 1
    # A box has a bar at either side.
    return spans[line.lstrip().startswith(BAR) :] if delimiter == BAR else spans
