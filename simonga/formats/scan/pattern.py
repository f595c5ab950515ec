"""The pattern that a table's lines repeat, found from a sample of them."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from simonga.errors import SimongaError
from simonga.formats import names
from simonga.formats.cells import TRUNCATED, is_ellipsis, is_number, is_value
from simonga.formats.scan.bulk import Span
from simonga.formats.sheet import BAR

ARROW = "\N{RIGHTWARDS ARROW}"
# Everything between two words is decoration.
WORD = re.compile(r"((?:[\w.+?~\u2026-]|(?<=\d)'(?=[\dbdh]))+)")
_NOISE = str.maketrans("", "", " \t\"'`*$")
_DELIMITERS = ";\t,|&"
_MAPS_TO = re.compile(f"[=:{ARROW}]")
TITLE_FORMULA = re.compile(r"\W*\w+\(x\)\s*:?=.*\bx\d*\b(?!\s*=)")
_LABEL = re.compile(r"([^\W\d][\w()\[\]]*)[\s\"']*[:=]?[\s\"']*$")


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
        spans = _cut(line, self.delimiter)
        if any(start < end for start, end in spans[self.width :]) or len(spans) <= self.filled[-1]:
            return None
        return spans[: self.width] + [(0, 0)] * (self.width - len(spans))

    def count_cells(self, line: str) -> int:
        return sum(start < end for start, end in _cut(line, self.delimiter))

    def headings(self, line: str) -> list[list[str]]:
        cells = [line[start:end] for start, end in _cut(line, self.delimiter)]
        kept = cells[: self.width] if not any(cells[self.width :]) else cells
        return [kept, *super().headings(line)[:2]] if any(cells[1:]) else super().headings(line)


@dataclass(frozen=True)
class Decorated(Pattern):
    """The same marks and words around the values of every row. `fixed` has None for a value."""

    gaps: tuple[str, ...] = ()
    fixed: tuple[str | None, ...] = ()

    def spans(self, line: str) -> list[Span] | None:
        words, gaps = list(WORD.finditer(line)), _split(line)[1]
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
        return self.width == 2 and any(map(_MAPS_TO.search, self.gaps))


@dataclass(frozen=True)
class Listed(Pattern):
    """Any number of values on each line, after a lead-in that `start` matches."""

    start: re.Pattern[str] = re.compile("")

    def spans(self, line: str) -> list[Span] | None:
        lead = self.start.match(line)
        return [word.span() for word in WORD.finditer(line, lead.end())] if lead else None


def find_pattern(lines: Sequence[str], delimiter: str | None) -> Pattern:
    """What most of these lines have in common. `delimiter` is one that the file declares."""
    alike: dict[object, list[str]] = defaultdict(list)
    lines = [line for line in lines if not TITLE_FORMULA.match(line)]
    for line in lines:
        words, gaps = _split(line)
        if _could_be_values(words) and (any(map(is_number, words)) or "(x)" not in line.lower()):
            alike[gaps[1:-1], tuple(None if is_value(w) else w for w in words)].append(line)
    if not alike:
        cause = "found no rows of values; a row is an input and its output, such as 010,11"
        raise SimongaError("missing-rows", cause)
    rows = max(alike.values(), key=_weight)
    for candidate in [delimiter] if delimiter else _DELIMITERS:
        if pattern := _delimited(lines, candidate, 0 if delimiter else len(rows)):
            return pattern
    return _decorated(rows)


def _could_be_values(words: Sequence[str]) -> bool:
    if any(is_number(word) and is_value(word) for word in words):
        return True
    return all(map(is_value, words)) and any(word.strip("-") for word in words)


def _weight(lines: list[str]) -> tuple[bool, float]:
    """A pattern repeats, and the more of it is values, the likelier it is the table's."""
    words = _split(lines[0])[0]
    return len(lines) > 1, len(lines) * sum(map(is_value, words)) ** 2 / len(words)


def _split(line: str) -> tuple[list[str], tuple[str, ...]]:
    """A line's words, and the marks before, between and after them."""
    pieces = WORD.split(line)
    return pieces[1::2], tuple([gap.translate(_NOISE) for gap in pieces[0::2]])


def _cut(line: str, delimiter: str) -> list[Span]:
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


def _delimited(lines: Sequence[str], delimiter: str, fewest: int) -> Delimited | None:
    if not any(delimiter in line for line in lines):
        return None
    cut = [[line[a:b] for a, b in _cut(line, delimiter)] for line in lines if delimiter in line]
    data = [cells for cells in cut if _could_be_values([c for c in cells if c.strip(BAR)])]
    widths = Counter(map(len, data))
    # Tabs of uneven number are padding.
    if not data or (
        delimiter == "\t"
        and len({len("\t".join(c).rstrip().split("\t")) for c in data[len(data) // 2 :]}) > 1
    ):
        return None
    width = max(widths, key=lambda width: (widths[width], width))
    headers = [cells for cells in cut if not any(map(is_number, cells)) and len(cells) >= width]
    rows = [cells for cells in data if len(cells) == width]
    filled = []
    for place, cells in enumerate(zip(*rows, strict=True)):
        is_bar_or_blank = [not cell.strip(BAR) for cell in cells]
        values = [cell for cell in cells if is_value(cell) and not _is_spaced(cell, delimiter)]
        is_remark = any(
            place < len(header) and names.is_remark(header[place]) for header in headers
        )
        if 2 * len(values) >= len(cells) and not is_remark:
            filled.append(place)
        elif (
            2 * sum(is_bar_or_blank) <= len(cells)
            and not (headers and _is_prose(cells))
            and not is_remark
        ):
            return None
    if not filled or (len(data) if headers else len(rows)) < fewest:
        return None
    # Rows may stop short of a last column of remarks.
    width = max([width, *(len(header) for header in headers[-1:] if all(header[1:]))])
    return Delimited(width, filled, delimiter=delimiter)


def _is_spaced(cell: str, delimiter: str) -> bool:
    """Whether this is several cells, or one after a bullet, rather than a group of bits."""
    return bool(re.search("[ ,]" if delimiter in "|&" else r"^- \w\w", cell))


def _is_prose(cells: Sequence[str]) -> bool:
    """Whether the cells differ in more than their values, or have none."""
    words = [WORD.findall(cell) for cell in cells]
    shapes = {tuple(word for word in found if not is_value(word)) for found in words}
    return len(shapes) > 1 or not any(is_number(word) for found in words for word in found)


def _decorated(lines: Sequence[str]) -> Decorated:
    words, gaps = _split(lines[-1])
    if any(map(is_ellipsis, words)):
        raise SimongaError("missing-rows", TRUNCATED)
    rows = [_split(line)[0] for line in lines]
    size = _words_per_row(words, gaps)
    rows = [row[at : at + size] for row in rows for at in range(0, len(row), size)]
    fixed = _decoration(rows, gaps)
    places = [place for place, word in enumerate(fixed) if word is None] or [size - 1]
    fixed[places[-1]] = None

    pieces = WORD.split(lines[-1])
    bounds = [0, *(2 * place + 2 for place in places)]
    before = ["".join(pieces[a : b - 1]) for a, b in itertools.pairwise(bounds)]
    labels = [label[1] for text in before if (label := _LABEL.search(text[-200:]))]
    is_labelled = len(labels) == len(places) > 1
    return Decorated(
        len(places),
        range(len(places)),
        bar=_odd_one_out([_LABEL.sub("", text[-200:]) for text in before[1:]]),
        labels=labels if is_labelled else None,
        words=frozenset(filter(None, fixed)),
        gaps=gaps[1:size],
        fixed=tuple(fixed),
    )


def _words_per_row(words: Sequence[str], gaps: Sequence[str]) -> int:
    """Fewer than the line has, if it holds several rows such as 'f(0) = 1, f(1) = 0'."""
    for size in range(2, min(8, len(words) // 2) + 1):
        inner = {tuple(gaps[at + 1 : at + size]) for at in range(0, len(words), size)}
        maps_to = len(inner) == 1 and _MAPS_TO.search("".join(gaps[1:size]))
        # Each row has one input and one output, and the rest of its words repeat.
        varying = sum(
            len(set(words[place::size])) > 1 or is_number(words[place]) for place in range(size)
        )
        inputs_differ = any(
            len({*words[p::size]}) == len(words) // size and is_number(words[p])
            for p in range(size - 1)
        )
        if maps_to and varying == 2 and inputs_differ and not _MAPS_TO.search(gaps[size]):
            return size
    return len(words)


def _decoration(rows: Sequence[Sequence[str]], gaps: Sequence[str]) -> list[str | None]:
    """The words that are no cells: those that are no values, and labels such as x, f or x[2]."""
    first = rows[-1]
    constant = [len(set(words)) == 1 for words in zip(*rows, strict=True)]
    names_something = [
        constant[place]
        and word[0].isalpha()
        and not is_number(word)
        and (len(rows) > 1 or bool(gaps[place + 1].strip(",;|&")))
        and not _MAPS_TO.match(gaps[place][-1:] if place and constant[place - 1] else "")
        for place, word in enumerate(first)
    ]
    is_wordy = not all(map(is_value, first)) or any(
        named and gaps[place + 1][:1] in ("(", "[", *(":=" if place == 0 else ""))
        for place, named in enumerate(names_something)
    )
    last = len(first) - 1
    return [
        word
        if not is_value(word)
        or (is_wordy and names_something[place] and place < last)
        or (
            constant[place]
            and len(rows) > 1
            and gaps[place] == "["
            and gaps[place + 1] in ("]=", "]:")
        )
        else None
        for place, word in enumerate(first)
    ]


def _odd_one_out(separators: Sequence[str]) -> int | None:
    """How many cells stand before the one separator that is stronger than all the others."""
    marks = [separator.translate(_NOISE) for separator in separators]
    strengths = [
        (
            bool(_MAPS_TO.search(mark)),
            mark.count(BAR),
            bool(re.search(r"[\])};\w]", mark)),
            mark.count(","),
        )
        for mark in marks
    ]
    if len(marks) < 2 or strengths.count(max(strengths)) > 1:
        return None
    return strengths.index(max(strengths)) + 1
