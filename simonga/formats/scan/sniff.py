"""Finding the pattern that a table's lines repeat, from a sample of them."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from simonga.errors import SimongaError
from simonga.formats import names
from simonga.formats.cells import NO_ROWS, TRUNCATED, is_ellipsis, is_number, is_value
from simonga.formats.scan.pattern import (
    MAPS_TO,
    NOISE,
    TITLE_FORMULA,
    WORD,
    Decorated,
    Delimited,
    Pattern,
    cell_spans,
    words_and_gaps,
)
from simonga.formats.sheet import BAR

_DELIMITERS = ";\t,|&"
_LABEL = re.compile(r"([^\W\d][\w()\[\]]*)[\s\"']*[:=]?[\s\"']*$")


def find_pattern(lines: Sequence[str], delimiter: str | None) -> Pattern:
    """What most of these lines have in common. `delimiter` is one that the file declares."""
    alike: dict[object, list[str]] = defaultdict(list)
    lines = [line for line in lines if not TITLE_FORMULA.match(line)]
    for line in lines:
        words, gaps = words_and_gaps(line)
        if _could_be_values(words) and (any(map(is_number, words)) or "(x)" not in line.lower()):
            alike[gaps[1:-1], tuple(None if is_value(w) else w for w in words)].append(line)
    if not alike:
        raise SimongaError("missing-rows", NO_ROWS)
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
    words = words_and_gaps(lines[0])[0]
    return len(lines) > 1, len(lines) * sum(map(is_value, words)) ** 2 / len(words)


def _delimited(lines: Sequence[str], delimiter: str, fewest: int) -> Delimited | None:
    if not any(delimiter in line for line in lines):
        return None
    cut = [
        [line[a:b] for a, b in cell_spans(line, delimiter)] for line in lines if delimiter in line
    ]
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
    words, gaps = words_and_gaps(lines[-1])
    if any(map(is_ellipsis, words)):
        raise SimongaError("missing-rows", TRUNCATED)
    rows = [words_and_gaps(line)[0] for line in lines]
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
        maps_to = len(inner) == 1 and MAPS_TO.search("".join(gaps[1:size]))
        # Each row has one input and one output, and the rest of its words repeat.
        varying = sum(
            len(set(words[place::size])) > 1 or is_number(words[place]) for place in range(size)
        )
        inputs_differ = any(
            len({*words[p::size]}) == len(words) // size and is_number(words[p])
            for p in range(size - 1)
        )
        if maps_to and varying == 2 and inputs_differ and not MAPS_TO.search(gaps[size]):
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
        and not MAPS_TO.match(gaps[place][-1:] if place and constant[place - 1] else "")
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
    marks = [separator.translate(NOISE) for separator in separators]
    strengths = [
        (
            bool(MAPS_TO.search(mark)),
            mark.count(BAR),
            bool(re.search(r"[\])};\w]", mark)),
            mark.count(","),
        )
        for mark in marks
    ]
    if len(marks) < 2 or strengths.count(max(strengths)) > 1:
        return None
    return strengths.index(max(strengths)) + 1
