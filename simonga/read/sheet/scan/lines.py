r"""This module reads a table that is printed with a row on each line.

It finds the rows' pattern from a sample of lines, and then cuts every line by it. A line ends up as
a row, as a comment, or as a stray in the frame.

>>> sheet = sheet_of("My oracle\nf(0) = 1\nf(1) = 0")
>>> sheet.columns, sheet.frame.above[0].text
([<0 1>, <1 0>], 'My oracle')
"""

import re
from collections.abc import Sequence
from itertools import islice

from simonga.limits import check_line_count
from simonga.read.sheet.columns import MAX_ROW_CELLS, Row, Sheet
from simonga.read.sheet.digits import Digits
from simonga.read.sheet.scan.bulk import Repeater
from simonga.read.sheet.scan.chains import unchained
from simonga.read.sheet.scan.choice import find_pattern
from simonga.read.sheet.scan.frame import Frame, Stray
from simonga.read.sheet.scan.header import named_sheet
from simonga.read.sheet.scan.labelled import labelled_sheet, values_after_labels
from simonga.read.sheet.scan.marks import CONTENT, content, pieces
from simonga.read.sheet.scan.own_latex import with_only_its_table
from simonga.read.sheet.scan.pattern import WORD, Delimited, Numbered, Pattern
from simonga.read.sheet.scan.prose import NO_ROW, may_choose_the_pattern
from simonga.read.sheet.scan.wrapped import with_headings_unwrapped
from simonga.read.source.comments import Statements
from simonga.read.source.text import Text

_HEAD_SIZE = 1 << 17
_TOP_SIZE = 1 << 13
_SHORT_FILE_LINES = 100
_FIRST_LINES = 4
_SPREAD_LINES = 8
_LONGEST_CELL_LINES = 100

_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[ \t,;]*(?:\n|$)', re.IGNORECASE)
_BARE_VALUES = re.compile(r"(?i)[\da-fx.+\s,;|\"']*")
_SHORT_NUMBER = re.compile("[0-9]{1,64}")


def line_sheet(text: Text, layout: str | None, stated: Statements) -> Sheet:
    """Cut a table that is printed on lines, and not in brackets, into a sheet.

    `layout` is the option --layout. What the comments say is noted in `stated`.
    """
    delimiter = ""
    if declared := _SEP_LINE.match(text.peek(200)):
        delimiter = declared[1].strip(" ")
        text.skip(declared.end())
    text.rewrite(_HEAD_SIZE, with_only_its_table)
    text.rewrite(_TOP_SIZE, with_headings_unwrapped)
    first = _sample(text.peek_lines(_HEAD_SIZE, _SHORT_FILE_LINES))
    sample = [
        row
        for line in first
        for row in unchained(line)[:_SHORT_FILE_LINES]
        if may_choose_the_pattern(row)
    ]
    if layout in (None, "columns") and (count := values_after_labels(sample)):
        return labelled_sheet(text, count, stated)
    # This is only a short cut, as the search for a pattern would find the same list.
    is_long = len(sample) == 1 and len(sample[0]) > 8 * MAX_ROW_CELLS
    if layout in ("list", "truth") or (is_long and _BARE_VALUES.fullmatch(sample[0])):
        frame = Frame(Pattern())
    else:
        frame = Frame(Numbered() if _is_r_vector(sample) else find_pattern(sample, delimiter))
    return named_sheet(*_read_rows(text, frame, stated), frame)


def sheet_of(text: str) -> Sheet:
    """Cut a few lines from a string into a sheet, for trying the scanner out."""
    return line_sheet(Text.of(text), None, Statements())


def _sample(head: Sequence[str]) -> list[str]:
    """Pick the lines from which the pattern of the rows is chosen.

    A short file gives all its lines. A longer one gives its first few, and some from all over its
    head, unless those show that the head is mostly prose.
    """
    if len(head) <= _SHORT_FILE_LINES:
        return list(content(head))
    spread = list(content(head[_SHORT_FILE_LINES // 2 :: len(head) // _SPREAD_LINES | 1]))
    if 2 * sum(bool(re.search(r"\d", line)) for line in spread) < _SPREAD_LINES:
        return list(islice(content(head), 10 * _SHORT_FILE_LINES))
    return [*islice(content(head[: _SHORT_FILE_LINES // 2]), _FIRST_LINES), *spread]


def _is_r_vector(sample: Sequence[str]) -> bool:
    """Tell whether these lines are a vector as R prints it, with a place like [1] before each."""
    if not sample or not sample[0].lstrip().startswith("[1] "):
        return False
    second = f"[{len(WORD.findall(sample[0]))}] "
    return all(line.lstrip().startswith(second) for line in sample[1:2])


def _read_rows(
    text: Text, frame: Frame, stated: Statements
) -> tuple[list[Row], list[Sequence[int]]]:
    """Read the cells of every row, and the lines on which each stands.

    All other lines are added to the `frame`, and what the comments say goes to `stated`.
    """
    pattern, width = frame.pattern, frame.pattern.width
    rows: list[Row] = []
    lines: list[Sequence[int]] = []
    repeater = Repeater(text, across_lines=False)
    for number, line in text.lines():
        check_line_count(number)
        if stated.take_comment(line, number):
            frame.comment = frame.comment if rows else line
            continue
        if '"' in line and isinstance(pattern, Delimited):
            line = _with_open_quote_closed(line, text, pattern)
        for index, piece in enumerate(pieces(line)):
            if not CONTENT.search(piece):
                if width == 1 and _is_empty_cell(piece.strip(), rows, frame):
                    frame.add(number, piece)
                continue
            cells, remark = pattern.cells(piece)
            if not cells or NO_ROW.match(piece) or not pattern.is_row(cells, remark, not rows):
                frame.add(number, piece)
                continue
            frame.add_rows(number, number)
            if remark and not frame.remark:
                frame.remark = Stray(number, remark, pattern)
            _add_rows(cells, number, width, rows, lines)
            # Only a line that is just one row can be the model for reading on in bulk.
            if repeater.is_due(len(cells) // width) and len(cells) == width and not index:
                spans, _ = pattern.cut(piece) or ([], "")
                for run, run_lines in repeater.runs(line + "\n", spans):
                    rows.append(run)
                    lines.append(run_lines)
                    frame.add_rows(run_lines[0], run_lines[-1])
    return rows, lines


def _add_rows(
    cells: list[str], line: int, width: int, rows: list[Row], lines: list[Sequence[int]]
) -> None:
    """Append the rows in one line's cells to `rows`, and that line's number to `lines`.

    A very long list of numbers is kept in bulk, after its first.
    """
    is_long_list = width == 1 and len(cells) > MAX_ROW_CELLS
    if is_long_list and all(map(_SHORT_NUMBER.fullmatch, cells)):
        rows += [cells[:1], [Digits.from_cells(cells[1:])]]
        lines += [(line,), [line] * (len(cells) - 1)]
    else:
        rows += [cells[at : at + width] for at in range(0, len(cells), width)]
        lines += [(line,)] * (len(cells) // width)


def _is_empty_cell(text: str, rows: Sequence[Row], frame: Frame) -> bool:
    """Tell whether a line without words, in a table of one column, is a cell that has no value.

    Two quotes are such a cell. So are dashes as short as a cell, unless the same dashes stand above
    the rows, which makes them a ruled line.
    """
    longest = max(2, len(str(rows[-1][0]))) if rows else 2
    is_ruled = rows and any(stray.text == text for stray in frame.above)
    is_dash = 0 < len(text) <= longest and not text.strip("-")
    return text == '""' or (is_dash and not is_ruled)


def _with_open_quote_closed(line: str, text: Text, pattern: Delimited) -> str:
    """Join a line to the next ones if a quoted remark in it goes on there, and skip those."""
    if line.count('"') % 2 and line[: line.rfind('"')].count(pattern.mark) not in pattern.filled:
        closed = rf'(?:[^"\n]*\n|[^"\n]*""){{0,{_LONGEST_CELL_LINES}}}[^"\n]*".*\n?'
        if rest := re.match(closed, text.peek(1 << 14)):
            text.skip(rest.end())
            return f"{line} {' '.join(rest[0].split())}"
    return line
