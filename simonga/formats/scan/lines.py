"""Tables that are printed a row to a line. Every line ends up as data, a comment or the frame."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from simonga.bits import is_power_of_two
from simonga.formats import names
from simonga.formats.cells import is_number, is_value
from simonga.formats.options import ReadOptions
from simonga.formats.scan.bulk import Repeater
from simonga.formats.scan.frame import Frame
from simonga.formats.scan.header import named_sheet
from simonga.formats.scan.pattern import ARROW, WORD, Delimited, Listed, Pattern, find_pattern
from simonga.formats.sheet import BAR, MAX_ROW_CELLS, Places, Row, Sheet
from simonga.formats.source.comments import COMMENT_LINE, Statements
from simonga.formats.source.text import Text
from simonga.limits import check_line_count

_HEAD_SIZE = 1 << 17
_SHORT_FILE_LINES, _FIRST_LINES, _SPREAD_LINES = 100, 5, 10
_LONGEST_CELL_LINES = 100

_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[ \t,;]*(?:\n|$)', re.IGNORECASE)
_UNTIDY = re.compile(r"[#/\\>]")
_TRAILING_COMMENT = re.compile(r'(?:"[^"]*"|[^"])*?[ \t](?=#|//)')
_LATEX = re.compile(
    r"\\(?:begin|end)\{\w+\*?\}(?:\[\w*\])?(?:\{(?:[^{}]|\{[^{}]*\})*\})?"
    r"|\\(?:cline|cmidrule)\S*|\\(?!.?dots)[a-zA-Z]{2,}|\\[][()]"
)
_ARROWS = re.compile(r"(?<!\|)-+>|=+>|[\u21a6\u21d2\u27f6\u27fc]|\\(?:mapsto|to|rightarrow)\b")
_BARS = re.compile("[\u2502\u2503\u2506\u2507\u250a\u250b\u2551\u23a1-\u23a6]")
_CONTENT = re.compile(r"[^\W_]|\.\.|[?\u00b7\u2026\u22ee]")
# R numbers the lines of a printed vector.
_R_POSITION = re.compile(r"\s*\[\d+\]\s")
_ROW_LABEL = re.compile(
    r"[^\w(\[-]*(?:(?!(?i:true|false)\b)([^\W\d]\w*(?:\{\w+\})?(?: ?[(\[][^\W\d]+[)\]]|\[\d+\])?))?"
)


def line_sheet(text: Text, options: ReadOptions, stated: Statements) -> Sheet:
    delimiter = None
    if declared := _SEP_LINE.match(text.peek(200)):
        delimiter = declared[1].strip(" ")
        text.skip(declared.end())
    sample = _sample(text.peek_lines(_HEAD_SIZE))
    if options.layout in (None, "columns") and (count := _values_after_labels(sample)):
        return _labelled_sheet(text, count, stated)
    if options.layout in ("list", "truth") or (
        len(sample) == 1 and len(sample[0]) > 8 * MAX_ROW_CELLS
    ):
        pattern: Pattern = Listed(1, [0])
    elif (
        sample
        and sample[0].lstrip().startswith("[1] ")
        and all(map(_R_POSITION.match, sample))
        and _is_r_vector(sample)
    ):
        pattern = Listed(1, [0], start=_R_POSITION)
    else:
        pattern = find_pattern(sample, delimiter)
    frame = Frame(pattern)
    rows, lines = _read_rows(text, frame, stated)
    sheet = named_sheet(rows, lines, frame)
    return frame.account_for(sheet)


def _sample(head: Sequence[str]) -> list[str]:
    """A short file whole. Of a longer one, the first lines and some from all over its head."""
    if len(head) <= _SHORT_FILE_LINES:
        return list(_content(head))
    spread = list(_content(head[_SHORT_FILE_LINES // 2 :: len(head) // _SPREAD_LINES | 1]))
    if 2 * sum(bool(re.search(r"\d", line)) for line in spread) < _SPREAD_LINES:
        return list(islice(_content(head), 10 * _SHORT_FILE_LINES))
    return [*islice(_content(head[: _SHORT_FILE_LINES // 2]), _FIRST_LINES), *spread]


def _pieces(line: str) -> list[str]:
    """The rows of a line with one spelling for each mark. Cells keep their places in the first."""
    if line.isascii() and not _UNTIDY.search(line):
        return [line]
    if ("#" in line or "//" in line) and (code := _TRAILING_COMMENT.match(line)):
        line = code[0]
    line = _BARS.sub(BAR, _ARROWS.sub(lambda arrow: ARROW.ljust(len(arrow[0])), line))
    return [
        _LATEX.sub(lambda command: " " * len(command[0]), piece) for piece in line.split("\\\\")
    ]


def _content(lines: Sequence[str]) -> Iterator[str]:
    kept = (line for line in lines if line and not COMMENT_LINE.match(line))
    return (piece for line in kept for piece in _pieces(line) if _CONTENT.search(piece))


def _is_r_vector(sample: Sequence[str]) -> bool:
    """Whether the second line is numbered by the values before it."""
    first, *others = (WORD.findall(line) for line in sample[:2])
    return all(other[0] == str(len(first)) for other in others)


def _read_rows(
    text: Text, frame: Frame, stated: Statements
) -> tuple[list[Row], list[Sequence[int]]]:
    pattern, width = frame.pattern, frame.pattern.width
    rows: list[Row] = []
    lines: list[Sequence[int]] = []
    repeater = Repeater(text, across_lines=False)
    for number, line in text.lines():
        check_line_count(number)
        if stated.take_comment(line, number):
            frame.add_comment(line)
            continue
        if isinstance(pattern, Delimited):
            line = _with_open_quote_closed(line, text, pattern)
        for index, piece in enumerate(_pieces(line)):
            if not _CONTENT.search(piece):
                frame.add_rule(number, piece, rows)
                continue
            spans = pattern.spans(piece) or []
            cells = [piece[start:end] for start, end in spans]
            if not cells or not _is_data(cells, pattern, is_first=not rows):
                frame.add(number, piece, cells)
                continue
            frame.add_rows(number, number)
            rows += [cells[at : at + width] for at in range(0, len(cells), width)]
            lines += [(number,)] * (len(cells) // width)
            if repeater.is_due(len(cells) // width) and len(cells) == width and not index:
                for run, run_lines in repeater.runs(line + "\n", spans):
                    rows.append(run)
                    lines.append(run_lines)
                    frame.add_rows(run_lines[0], run_lines[-1])
    return rows, lines


def _is_data(cells: Sequence[str], pattern: Pattern, is_first: bool) -> bool:
    """Once the table has begun, a delimited row may hold anything in a column that is not used."""
    if not isinstance(pattern, Delimited):
        return all(map(is_value, cells))
    values = sum([is_value(cells[place]) for place in pattern.filled])
    return values == len(pattern.filled) or (values >= 2 and not is_first)


def _with_open_quote_closed(line: str, text: Text, pattern: Delimited) -> str:
    """A quoted remark may go on over several lines."""
    if (
        line.count('"') % 2
        and line[: line.rfind('"')].count(pattern.delimiter) not in pattern.filled
    ):
        rest = re.match(
            rf'(?:[^"\n]*\n|[^"\n]*""){{0,{_LONGEST_CELL_LINES}}}[^"\n]*".*\n?', text.peek(1 << 14)
        )
        if rest:
            text.skip(rest.end())
            return f"{line} {' '.join(rest[0].split())}"
    return line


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


def _values_after_labels(sample: Sequence[str]) -> int:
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


def _labelled_sheet(text: Text, count: int, stated: Statements) -> Sheet:
    frame = Frame(Listed(count, range(count)))
    rows: list[list[str]] = []
    labels: list[str | None] = []
    lines = []
    for number, line in text.lines():
        for piece in () if stated.take_comment(line, number) else _content([line]):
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
