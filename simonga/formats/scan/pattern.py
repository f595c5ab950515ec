"""The kinds of row pattern, each of which cuts a line into cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from simonga.formats.scan.bulk import Span
from simonga.formats.sheet import BAR

ARROW = "\N{RIGHTWARDS ARROW}"
# Everything between two words is decoration.
WORD = re.compile(r"((?:[\w.+?~\u2026-]|(?<=\d)'(?=[\dbdh]))+)")
NOISE = str.maketrans("", "", " \t\"'`*$")
MAPS_TO = re.compile(f"[=:{ARROW}]")
TITLE_FORMULA = re.compile(r"\W*\w+\(x\)\s*:?=.*\bx\d*\b(?!\s*=)")


@dataclass(frozen=True)
class Pattern:
    """A row has `width` cells, of which the `filled` ones must be values.

    `bar` is the place of a mark between the inputs and the outputs that is no cell itself, `labels`
    are names that each row repeats, and `words` are all the words of its decoration.
    """

    width: int
    filled: Sequence[int]
    bar: int | None = None
    labels: Sequence[str] | None = None
    words: frozenset[str] = frozenset()

    def spans(self, line: str) -> list[Span] | None:
        """Where the line's cells stand, for one or more rows. None if it is decorated otherwise."""
        raise NotImplementedError

    def count_cells(self, line: str) -> int:
        return sum(word not in self.words for word in WORD.findall(line))

    def headings(self, line: str) -> list[list[str]]:
        """The ways to cut a header line into names, likeliest first."""
        cuts = (rf"[|&,;\t{ARROW}]+|\s[:=]\s", rf"[|&,;\t{ARROW}]+|\s\s+", rf"[|&,;\s{ARROW}]+")
        pieces = ([name.strip(" \"'`*$#%>{}_.:=") for name in re.split(cut, line)] for cut in cuts)
        return [[name for name in found if re.search(r"\w", name)] for found in pieces]


@dataclass(frozen=True)
class Delimited(Pattern):
    """Cells parted by one character. Only here may they be blank or prose."""

    delimiter: str = ","

    def spans(self, line: str) -> list[Span] | None:
        spans = cell_spans(line, self.delimiter)
        if any(start < end for start, end in spans[self.width :]) or len(spans) <= self.filled[-1]:
            return None
        return spans[: self.width] + [(0, 0)] * (self.width - len(spans))

    def count_cells(self, line: str) -> int:
        return sum(start < end for start, end in cell_spans(line, self.delimiter))

    def headings(self, line: str) -> list[list[str]]:
        cells = [line[start:end] for start, end in cell_spans(line, self.delimiter)]
        kept = cells[: self.width] if not any(cells[self.width :]) else cells
        return [kept, *super().headings(line)[:2]] if any(cells[1:]) else super().headings(line)


@dataclass(frozen=True)
class Decorated(Pattern):
    """The same marks and words around the values of every row. `fixed` has None for a value."""

    gaps: tuple[str, ...] = ()
    fixed: tuple[str | None, ...] = ()

    def spans(self, line: str) -> list[Span] | None:
        words, gaps = list(WORD.finditer(line)), words_and_gaps(line)[1]
        rows, extra = divmod(len(words), len(self.fixed))
        if extra or not rows or (rows > 1 and not self._may_share_a_line):
            return None
        size = len(self.fixed)
        if any(gaps[at + 1 : at + size] != self.gaps for at in range(0, len(words), size)):
            return None
        pairs = list(zip(words, self.fixed * rows, strict=True))
        if any(fixed not in (None, word[0]) for word, fixed in pairs):
            return None
        return [word.span() for word, fixed in pairs if fixed is None]

    @property
    def _may_share_a_line(self) -> bool:
        return self.width == 2 and any(map(MAPS_TO.search, self.gaps))


@dataclass(frozen=True)
class Listed(Pattern):
    """Any number of values on each line, after a lead-in that `start` matches."""

    start: re.Pattern[str] = re.compile("")

    def spans(self, line: str) -> list[Span] | None:
        lead = self.start.match(line)
        return [word.span() for word in WORD.finditer(line, lead.end())] if lead else None


def words_and_gaps(line: str) -> tuple[list[str], tuple[str, ...]]:
    """A line's words, and the marks before, between and after them."""
    pieces = WORD.split(line)
    return pieces[1::2], tuple([gap.translate(NOISE) for gap in pieces[0::2]])


def cell_spans(line: str, delimiter: str) -> list[Span]:
    """The spans of a delimited line's cells, without their padding and their quotes."""
    spans, start, pieces = [], 0, iter(line.split(delimiter))
    for piece in pieces:
        if '"' in piece:
            while piece.lstrip().startswith('"') and piece.count('"') % 2:
                if (more := next(pieces, None)) is None:
                    break
                piece += delimiter + more
        cell = piece.strip(' \t"')
        first = start + piece.find(cell)
        spans.append((first, first + len(cell)))
        start += len(piece) + 1
    # A box has a bar at either side.
    return spans[line.lstrip().startswith(BAR) :] if delimiter == BAR else spans
