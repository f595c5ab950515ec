"""The lines around a table. None that could be data is dropped in silence."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from simonga.errors import SimongaError, counted, quote
from simonga.formats.cells import (
    TRUNCATED,
    digits_of,
    is_blank,
    is_ellipsis,
    is_number,
    is_value,
    left_open,
)
from simonga.formats.scan.pattern import TITLE_FORMULA, WORD, Pattern
from simonga.formats.sheet import Row, Sheet

TWO_TABLES = "a second table seems to begin here; keep one table in a file"

_MOST_LINES = 10_000
_MOST_WARNINGS = 3
_MISTYPED_NUMBER = re.compile(r"[\dOoIl]*\d[\dOoIl]*")
_PROSE_WORD = re.compile(r"[^\W\d_]{3}")


@dataclass(frozen=True)
class Stray:
    """A line that is no row. It has `cells` if it is decorated like one."""

    line: int
    text: str
    cells: Sequence[str]


class Frame:
    """Collects what stands `above` and `below` the rows. Nothing may stand between them."""

    def __init__(self, pattern: Pattern) -> None:
        self.pattern = pattern
        self.above: list[Stray] = []
        self.below: list[Stray] = []
        self.last_comment = ""
        self._is_ruled = False
        self._lines_beside: list[int] = []

    def add(self, line: int, text: str, cells: Sequence[str], is_data: bool = False) -> None:
        stray, side = (
            Stray(line, text.strip(), cells),
            self.below if self._lines_beside else self.above,
        )
        if is_data or len(side) == _MOST_LINES:
            raise self._fault(stray if is_data else side[0])
        side.append(stray)

    def add_comment(self, text: str) -> None:
        if not self._lines_beside:
            self.last_comment = text

    def add_rule(self, line: int, text: str, rows: Sequence[Row]) -> None:
        """In a table of one column without rules, dashes are an output left open."""
        self._is_ruled |= not rows and bool(text.strip())
        if rows and self.pattern.width == 1 and not self._is_ruled:
            dashes, last = text.strip(), rows[-1][0]
            if set(dashes) == {"-"} and isinstance(last, str) and len(dashes) <= len(last):
                raise SimongaError("bad-value", left_open(dashes), line)

    def add_rows(self, first_line: int, last_line: int) -> None:
        self._lines_beside = [(self._lines_beside or [first_line - 1])[0], last_line + 1]
        if self.below:
            first, titles = self.below[0], {stray.text for stray in self.above}
            is_heading = len(self.below) > 1 and not any(map(self._resembles_a_row, self.below))
            if is_heading or any(stray.text in titles for stray in self.below):
                raise SimongaError("ambiguous", TWO_TABLES, first.line)
            raise self._fault(first)

    def account_for(self, sheet: Sheet) -> Sheet:
        doubtful = [stray for stray in self.above + self.below if self._could_be_data(stray)]
        for stray in doubtful:
            # Decorated like a row and touching the others, it is a damaged row.
            is_shaped = stray.cells or (self.pattern.width == 1 and is_blank(stray.text))
            if is_shaped and stray.line in self._lines_beside:
                raise self._fault(stray)
        for stray in doubtful[:_MOST_WARNINGS]:
            sheet.notes.append(
                f"left out line {stray.line}, {quote(stray.text)}, which is unlike the rows"
            )
        if more := len(doubtful[_MOST_WARNINGS:]):
            sheet.notes.append(f"left out {counted(more, 'more line')} of that kind")
        beside = filter(self._resembles_a_row, self.below[:1] + self.above[-1:])
        if suspect := next(iter(doubtful), None) or next(beside, None):
            sheet.suspect = self._fault(suspect)
        return sheet

    def _could_be_data(self, stray: Stray) -> bool:
        words = [word for word in WORD.findall(stray.text) if word not in self.pattern.words]
        if _is_elided(stray) or (words and is_blank(stray.text)):
            return True
        if not words or TITLE_FORMULA.match(stray.text):
            return False
        begins_so = is_number(words[0]) or _MISTYPED_NUMBER.fullmatch(words[0][:200])
        is_prose = any(_PROSE_WORD.search(word) and not is_value(word) for word in words)
        is_values = all(map(is_value, words)) and (
            any(map(is_number, words)) or {*words} <= {*"TF"}
        )
        return bool(begins_so and not is_prose) or is_values

    def _resembles_a_row(self, stray: Stray) -> bool:
        is_title = (
            stray in self.above[-1:] and " " in stray.text and not re.search("[,;|\t]", stray.text)
        )
        return self._could_be_data(stray) or (any(map(is_number, stray.cells)) and not is_title)

    def _fault(self, stray: Stray) -> SimongaError:
        if _is_elided(stray):
            return SimongaError("missing-rows", TRUNCATED, stray.line)
        filled = self.pattern.filled
        cells = stray.cells or [stray.text] * (self.pattern.width == 1 and " " not in stray.text)
        for place, cell in enumerate(cells):
            if place % self.pattern.width in filled and not is_value(cell):
                try:
                    digits_of(
                        cell, "output" if place % self.pattern.width == filled[-1] else "input"
                    )
                except ValueError as fault:
                    return SimongaError("bad-value", str(fault), stray.line)
                return SimongaError("bad-value", left_open(cell, "value"), stray.line)
        found, usual = self.pattern.count_cells(stray.text), len(filled)
        how = f"has {counted(found, 'cell')} where others have {usual}"
        if found == usual or not re.search(r"\d", stray.text):
            how = "does not follow the pattern of the rows; correct it, or begin it with #"
        elif usual > 3:
            how += "; if all the values are outputs, pass --layout list"
        return SimongaError("syntax", f"the line {quote(stray.text)} {how}", stray.line)


def _is_elided(stray: Stray) -> bool:
    marks = re.findall(r"[^\s|,;&]+", stray.text)
    return any(map(is_ellipsis, marks)) and all(is_ellipsis(m) or is_value(m) for m in marks)
