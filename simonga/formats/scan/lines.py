"""Tables that are printed a row to a line. Every line ends up as data, a comment or the frame."""

import re
from collections.abc import Sequence
from itertools import islice

from simonga.formats.cells import is_value
from simonga.formats.digits import Digits
from simonga.formats.options import ReadOptions
from simonga.formats.scan.bulk import Repeater
from simonga.formats.scan.frame import Frame
from simonga.formats.scan.header import named_sheet
from simonga.formats.scan.labelled import labelled_sheet, values_after_labels
from simonga.formats.scan.marks import CONTENT, content, pieces
from simonga.formats.scan.pattern import WORD, Delimited, Listed, Pattern
from simonga.formats.scan.sniff import find_pattern
from simonga.formats.sheet import MAX_ROW_CELLS, Row, Sheet
from simonga.formats.source.comments import Statements
from simonga.formats.source.text import Text
from simonga.limits import check_line_count

_HEAD_SIZE = 1 << 17
_SHORT_FILE_LINES, _FIRST_LINES, _SPREAD_LINES = 100, 4, 8
_LONGEST_PLAIN_CELL = 64
_LONGEST_CELL_LINES = 100

_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[ \t,;]*(?:\n|$)', re.IGNORECASE)
# R numbers the lines of a printed vector.
_R_POSITION = re.compile(r"\s*\[\d+\]\s")


def line_sheet(text: Text, options: ReadOptions, stated: Statements) -> Sheet:
    delimiter = None
    if declared := _SEP_LINE.match(text.peek(200)):
        delimiter = declared[1].strip(" ")
        text.skip(declared.end())
    sample = _sample(text.peek_lines(_HEAD_SIZE))
    if options.layout in (None, "columns") and (count := values_after_labels(sample)):
        return labelled_sheet(text, count, stated)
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
        return list(content(head))
    spread = list(content(head[_SHORT_FILE_LINES // 2 :: len(head) // _SPREAD_LINES | 1]))
    if 2 * sum(bool(re.search(r"\d", line)) for line in spread) < _SPREAD_LINES:
        return list(islice(content(head), 10 * _SHORT_FILE_LINES))
    return [*islice(content(head[: _SHORT_FILE_LINES // 2]), _FIRST_LINES), *spread]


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
        for index, piece in enumerate(pieces(line)):
            if not CONTENT.search(piece):
                frame.add_rule(number, piece, rows)
                continue
            spans = pattern.spans(piece) or []
            cells = [piece[start:end] for start, end in spans]
            if not cells or not _is_data(cells, pattern, is_first=not rows):
                frame.add(number, piece, cells)
                continue
            frame.add_rows(number, number)
            if width == 1 and len(cells) > MAX_ROW_CELLS and _is_plain(cells):
                rows += [cells[:1], [Digits.from_cells(cells[1:])]]
                lines += [(number,), [number] * (len(cells) - 1)]
                continue
            rows += [cells[at : at + width] for at in range(0, len(cells), width)]
            lines += [(number,)] * (len(cells) // width)
            if repeater.is_due(len(cells) // width) and len(cells) == width and not index:
                for run, run_lines in repeater.runs(line + "\n", spans):
                    rows.append(run)
                    lines.append(run_lines)
                    frame.add_rows(run_lines[0], run_lines[-1])
    return rows, lines


def _is_plain(cells: Sequence[str]) -> bool:
    text = "".join(cells)
    return text.isascii() and text.isdigit() and max(map(len, cells)) <= _LONGEST_PLAIN_CELL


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
