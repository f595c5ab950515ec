"""Tables that are printed sideways, with a label such as x or f(x) before each line of values."""

import re
from collections.abc import Sequence

from simonga.bits import is_power_of_two
from simonga.formats import names
from simonga.formats.cells import is_number, is_value
from simonga.formats.scan.frame import Frame
from simonga.formats.scan.marks import content
from simonga.formats.scan.pattern import WORD, Listed
from simonga.formats.sheet import Places, Sheet
from simonga.formats.source.comments import Statements
from simonga.formats.source.text import Text

_ROW_LABEL = re.compile(
    r"[^\w(\[-]*(?:(?!(?i:true|false)\b)([^\W\d]\w*(?:\{\w+\})?(?: ?[(\[][^\W\d]+[)\]]|\[\d+\])?))?"
)


def _label_and_values(line: str) -> tuple[str | None, list[str]]:
    label = _ROW_LABEL.match(line)
    assert label
    words = WORD.findall(line, label.end())
    if label[1] and is_value(label[1]) and is_power_of_two(len(words) + 1) and len(words) > 1:
        return None, [label[1], *words]
    # A label may have several words, as in "input x".
    extra = len(words) - (1 << max(1, len(words)).bit_length() - 1)
    if label[1] and 0 < extra < 3 and not any(map(is_number, words[:extra])):
        words = words[extra:]
    is_values = all(map(is_value, words)) and (any(map(is_number, words)) or {*words} <= {*"TFtf"})
    return label[1], words if is_values else []


def values_after_labels(sample: Sequence[str]) -> int:
    """How many values each line has if the table is printed sideways with labels, or else 0."""
    labelled = [line for line in sample if (label := _ROW_LABEL.match(line)) and label[1]]
    if len(labelled) < 2:
        return 0
    rows = [row for row in map(_label_and_values, sample) if row[1]]
    count = max((len(values) for label, values in rows if label), default=0)
    labels = [label for label, values in rows if len(values) == count]
    named = [label for label in labels if label]
    if not is_power_of_two(count) or len(set(named)) < 2:
        return 0
    if any(map(names.is_input, named)) and any(map(names.is_output, named)):
        return count if len(set(named)) == len(named) or not all(map(is_value, named)) else 0
    has_header = any(
        len(WORD.findall(line)) > count and not re.search(r"\d", line) for line in sample
    )
    fills_the_file = count * len(labels) >= 0.8 * sum(len(values) for _, values in rows)
    is_sideways = (
        labels[0] and fills_the_file and 2 * len(labels) <= max(2 * len(named), count * len(named))
    )
    return count if is_sideways and not has_header and not all(map(is_value, named)) else 0


def labelled_sheet(text: Text, count: int, stated: Statements) -> Sheet:
    frame = Frame(Listed(count, range(count)))
    rows: list[list[str]] = []
    labels: list[str | None] = []
    lines = []
    for number, line in text.lines():
        for piece in () if stated.take_comment(line, number) else content([line]):
            label, values = _label_and_values(piece)
            is_near = not rows or not frame.below or names.is_input(label) or names.is_output(label)
            if len(values) == count and (label or rows) and is_near:
                frame.add_rows(number, number)
                rows.append(values)
                labels.append(label or labels[-1])
                lines.append((number,))
            elif values != list(map(str, range(count))) or rows:
                frame.add(
                    number,
                    piece,
                    [],
                    is_data=len(values) > count // 2 and bool(rows) and number == lines[-1][0] + 1,
                )
    return frame.account_for(Sheet.from_turned_rows(rows, Places(lines), labels))
