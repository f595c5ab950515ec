r"""This module reads a table that is printed sideways, with a label before each line of values.

>>> lines = ["x    | 0 1 2 3", "f(x) | 2 1 2 1"]
>>> count = values_after_labels(lines)
>>> labelled_sheet(Text.of("\n".join(lines)), count, Statements()).columns
[<x: 0 1 2 3>, <f(x): 2 1 2 1>]
"""

import re
from collections.abc import Sequence
from itertools import filterfalse, pairwise

from simonga import names
from simonga.bits import is_power_of_two
from simonga.read.places import Places
from simonga.read.sheet.cells import is_datum, is_number, is_value
from simonga.read.sheet.columns import Sheet, rows_as_columns
from simonga.read.sheet.scan.decoration import words_and_gaps
from simonga.read.sheet.scan.frame import Frame
from simonga.read.sheet.scan.marks import content
from simonga.read.sheet.scan.pattern import WORD, Pattern
from simonga.read.source.comments import Statements
from simonga.read.source.text import Text
from simonga.read.spellings import TRUTH_WORD

_ROW_LABEL = re.compile(
    rf"""
    [^\w(\[-]*                                    # Marks may stand before the label,
    (?: (?!(?i:{TRUTH_WORD})\b)                   # which may be lacking, and is no truth value.
        ( [^\W\d]\w* (?:\{{\w+\}})?               # It is a name, such as x or x_{{1}},
          (?: \ ?[(\[][^\W\d]+[)\]] | \[\d+\] )?  # and perhaps (x) or [1] after that.
        ) )?
    """,
    re.VERBOSE,
)
# f(00) = 10 is a row of an upright table, and f(00) = f(10) a note.
_MAPS_A_VALUE = re.compile(r"\d[)\]] ?=")


def _label_and_words(line: str) -> tuple[str, list[str]]:
    """Split a line into its label, which may be empty, and the words after the label.

    A line should have 2^n values. So a label such as "a" is a hex value if the line is one short
    without it, and one or two words too many are dropped as the rest of the label.
    """
    label = _ROW_LABEL.match(line)
    assert label
    words = [] if _MAPS_A_VALUE.search(line, label.end()) else WORD.findall(line, label.end())
    lacks_one = len(words) > 1 and is_power_of_two(len(words) + 1)
    if lacks_one and label[1] and is_value(label[1]) and all(map(is_value, words)):
        return "", [label[1], *words]
    # A label may have several words, as in "input x".
    extra = len(words) - (1 << max(1, len(words)).bit_length() - 1)
    if label[1] and 0 < extra < 3 and not any(map(is_number, words[:extra])):
        words = words[extra:]
    return label[1] or "", words


def _are_cells(label: str, words: Sequence[str]) -> bool:
    """Tell whether the words after a label are a line of values.

    Letters alone count only if all are T or F, or if they are hex digits after an output's name. So
    "x f(x)" is a header.
    """
    is_truth = all(word.upper() in ("T", "F") for word in words)
    is_data = is_truth or any(map(is_number, words))
    is_hex = names.is_output(label) and "x" not in words
    return bool(words) and (is_data or is_hex) and all(map(is_value, words))


def values_after_labels(sample: Sequence[str]) -> int:
    """Count the values on each line of a sideways table with labels, or return 0 for any other.

    Such a table takes two lines with different labels and 2^n values. Labels that name both an
    input and an output settle it. Other labels count only if they could not be values, such lines
    fill the file, and no line looks like the header of an upright table. Titles and notes are
    ignored.
    """
    if sum(bool((label := _ROW_LABEL.match(line)) and label[1]) for line in sample) < 2:
        return 0
    lines = list(map(_label_and_words, sample))
    rows = [row for row in lines if _are_cells(*row)]
    count = max((len(cells) for label, cells in rows if label), default=0)
    labels = [label for label, cells in rows if len(cells) >= count]
    named = [label for label in labels if label]
    if len(named) == 1 and names.is_input(named[0]):
        # Right below x, the outputs may be damaged.
        named += [b[0] for a, b in pairwise(lines) if a in rows and b[0] and names.is_output(b[0])]
    if not is_power_of_two(count) or len(set(named)) < 2:
        return 0
    # Labels that look like values, such as x and f, may be a column of an upright table.
    are_words = not all(map(is_value, named))
    if any(map(names.is_input, named)) and any(map(names.is_output, named)):
        return count if are_words or len(set(named)) == len(named) else 0
    if not labels[0] or not are_words:
        return 0
    has_header = any(
        len(WORD.findall(line)) > count and not re.search(r"\d", line) for line in sample
    )
    fills_the_file = len(labels) >= 0.8 * len(rows) and 2 * len(labels) <= count * len(named)
    return count if fills_the_file and not has_header else 0


def labelled_sheet(text: Text, count: int, stated: Statements) -> Sheet:
    """Read a sideways table as a sheet, in which each line of `count` values becomes a column.

    A line without a label goes on with the label above it. A damaged line is an error if its label
    or its place makes it part of the table. A line above the table that only numbers the columns is
    dropped, and all other lines go to the sheet's frame.
    """
    frame = Frame(Pattern(count, range(count)))
    rows: list[list[str]] = []
    labels: list[str] = []
    lines, marks = [], set[str]()
    for number, line in text.lines():
        for piece in () if stated.take_comment(line, number) else content([line]):
            label, cells = _label_and_words(piece)
            is_named = names.is_input_or_output(label)
            is_next = is_named or (rows and number == frame.rows.stop)
            may_follow = (label or rows) and not frame.below
            # The first outputs after x are a row whatever they hold.
            is_due = names.is_output(label) and rows and not any(map(names.is_output, labels))
            is_whole = is_due or _are_cells(label, cells)
            if len(cells) == count and is_whole and (is_next or may_follow):
                frame.add_rows(number, number)
                rows.append(cells)
                labels.append(label or labels[-1])
                lines.append((number,))
                marks = set(words_and_gaps(piece)[1][-count:-1])
            elif rows or cells != list(map(str, range(count))):
                frame.add(number, piece)
                if rows and is_next and (is_due or (cells and _is_damaged(piece, count, marks))):
                    raise frame.below[-1].fault()
    return Sheet(rows_as_columns(rows, Places(lines), labels), frame)


def _is_damaged(line: str, count: int, marks: set[str]) -> bool:
    """Tell whether a line belongs to the sideways table but has a slip in it, and is no note.

    It does if more than half of its `count` cells are values. If it has only the `marks` that the
    other lines have, it is enough that half are, or that it has `count` words and is no sentence.
    """
    words, gaps = words_and_gaps(_ROW_LABEL.sub("", line, 1))
    data, is_sentence = sum(map(is_datum, words)), len(set(filterfalse(is_value, words))) > 1
    is_as_long = len(words) == count and (is_datum(words[0]) or not is_sentence)
    has_half = 2 * data == count and (
        data > 1 or names.is_input_or_output(_label_and_words(line)[0])
    )
    return 2 * data > count or ((has_half or is_as_long) and marks >= {*gaps[1:-1]})
