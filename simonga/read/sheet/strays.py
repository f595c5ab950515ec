"""Decides whether the lines beside a sheet's rows may be left out."""

from simonga.errors import counted, quote
from simonga.read.sheet.cells import is_datum
from simonga.read.sheet.columns import Sheet
from simonga.read.sheet.scan.frame import Stray

_MOST_WARNINGS = 3


def account_for_lines(sheet: Sheet) -> list[str]:
    """Warn of lines beside the rows that could be data, and refuse one that is a damaged row.

    Such a line, a stray, is a row if there are as many like it as there are rows, or if it touches
    the table and goes on as the rows do. Remarks after the rows' values get a warning too.
    """
    frame = sheet.frame
    strays = [s for s in frame.above + frame.below if not _is_about_rows(s, sheet)]
    like_rows = list(filter(frame.could_lengthen, strays))
    if len(like_rows) >= sheet.columns[0].size > 1 and not sheet.turned:
        raise like_rows[0].fault()
    for stray in filter(frame.touches, strays):
        goes_on = stray.begins_as_a_row and frame.pattern.mark and stray in frame.below
        if (goes_on and not stray.equated) or (stray.cells and stray.could_be_data):
            raise stray.fault()
    doubtful = [s for s in strays if s.could_be_data or (s.begins_as_a_row and frame.touches(s))]
    if len(frame.below) >= sheet.columns[0].size > 1 and not sheet.turned:
        doubtful += [
            s for s in frame.below if s not in doubtful and is_datum("".join(s.words[-1:]))
        ]
    notes = [f"left out line {s.line}, {quote(s.text)}" for s in doubtful[:_MOST_WARNINGS]]
    if more := len(doubtful[_MOST_WARNINGS:]):
        notes.append(f"left out {counted(more, 'more line')} of that kind")
    if remark := frame.remark:
        notes.append(
            f"ignored the remarks from line {remark.line} on, such as {quote(remark.text)}"
        )
    return [f"{note}; put # before anything that is not part of the table" for note in notes]


def _is_about_rows(stray: Stray, sheet: Sheet) -> bool:
    """Tell whether a stray only equates inputs that have their rows, as f(00) = f(10) may."""
    inputs = set(filter(is_datum, stray.words)) if stray.equated else set()
    return any(inputs <= set(column.cells()) for column in sheet.columns[:1] if inputs)
