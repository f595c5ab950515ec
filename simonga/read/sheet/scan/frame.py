"""The frame is all that a file holds beside its cells. A stray is a line of it, such as a title.

Most strays are harmless, but one may be a row with a slip in it, which must not be lost. Three
tests of a word serve here: `is_value` passes all that could be a value, even x or "bad";
`is_number` passes what begins with a digit; and `is_datum` passes only values that could not be
words.

>>> from simonga.read.sheet.scan.pattern import Delimited
>>> pattern = Delimited(width=2, filled=(0, 1), mark=",")
>>> [Stray(5, text, pattern).could_be_data for text in ("That is all.", "1l,01")]
[False, True]
"""

import re
from dataclasses import dataclass, field
from functools import cached_property

from simonga.errors import SimongaError, counted, quote
from simonga.read.sheet.cells import (
    TRUNCATED,
    digits_of,
    is_blank,
    is_datum,
    is_ellipsis,
    is_number,
    is_value,
    left_open,
)
from simonga.read.sheet.scan.pattern import NOISE, WORD, Pattern
from simonga.read.sheet.scan.prose import EQUATES_CALLS, NAMES_A_VALUE, NO_ROW

TWO_TABLES = "a second table seems to begin here; keep one table in a file"

_MOST_LINES = 10_000
# This matches a number, however mistyped, but not a date or 2-to-1.
_NUMBER = re.compile(r"-?[OoIl]*+\d(?!.*-.+-)")
_PROSE_WORD = re.compile(r"[^\W\d_]{3}|^is$")


@dataclass(frozen=True)
class Stray:
    """A line of the file that is no row of the table's `pattern`, such as a title or a note."""

    line: int
    text: str
    pattern: Pattern

    @cached_property
    def equated(self) -> str | None:
        """Return the f of a line such as f(00) = f(10), or None for any other line."""
        return (calls := EQUATES_CALLS.search(self.text)) and calls[1]

    @cached_property
    def words(self) -> list[str]:
        """List the line's words, less those that every row has, such as the f of f(0) = 1.

        A known kind of note, such as "(4 rows)", counts as having none. So does f(00) = f(10),
        unless the rows name f too, for then it may be a row that was cut short.
        """
        is_foreign = self.equated not in (None, *self.pattern.words)
        found = [] if is_foreign or NO_ROW.match(self.text) else WORD.findall(self.text)
        return [word for word in found if word not in self.pattern.words]

    @cached_property
    def cells(self) -> list[str]:
        """List the line's cells if it has words and exactly the shape of a row, and else none.

        In a table of one column, "n/a" or a dash is a cell.
        """
        if self.pattern.width == 1 and (is_blank(self.text) or not self.text.strip("-")):
            return [self.text]
        cells, remark = self.pattern.cells(self.text)
        return cells if len(cells) == self.pattern.width and not remark and self.words else []

    @property
    def begins_as_a_row(self) -> bool:
        """Tell whether the line begins with a number, has the rows' mark, and is not prose."""
        # The mark may be a space, or several characters that spaces and quotes stand between.
        has_mark = self.pattern.mark in self.text + self.text.translate(NOISE)
        return has_mark and self._begins_with_a_number and not self.is_prose

    @property
    def could_be_data(self) -> bool:
        """Tell whether the line may hold a part of the table.

        It may if it is nothing but values, with a number among them, and is no note such as `b =
        101`. It also may if it begins with a number and has no word of prose, or if it stands for
        values that are left out, as "..." and "n/a" do.
        """
        has_prose = any(_PROSE_WORD.search(word) and not is_value(word) for word in self.words)
        is_lacking = self._is_elided or bool(self.words and is_blank(self.text))
        is_values = all(map(is_value, self.words)) and any(map(is_number, self.words))
        is_values &= not NAMES_A_VALUE.fullmatch(self.text)
        is_mistyped = self._begins_with_a_number and not has_prose
        return is_values or is_mistyped or is_lacking

    @property
    def _begins_with_a_number(self) -> bool:
        return is_datum(self._first) or bool(_NUMBER.match(self._first))

    @property
    def _first(self) -> str:
        return next((word for word in self.words if word.strip("-")), "")

    @property
    def is_prose(self) -> bool:
        """Tell whether the line reads as a sentence, and not as a row.

        It does if its first word is unlike the rows' first values, and several later words are no
        values.
        """
        words = [word for word in self.words[1:] if not is_value(word)]
        return len(words) > 1 and not re.fullmatch(self.pattern.opening, self._first)

    @property
    def _is_elided(self) -> bool:
        marks = re.findall(r"[^\s|,;&]+", self.text)
        return any(map(is_ellipsis, marks)) and all(is_ellipsis(m) or is_value(m) for m in marks)

    def fault(self) -> SimongaError:
        """Make the error that says what is wrong with the line as a row.

        That is the first of these that applies: the line leaves rows out, it gives no output, a
        cell is no value, or it has another shape.
        """
        if self._is_elided:
            return SimongaError("missing-rows", TRUNCATED, self.line)
        if self.equated:
            cause = f"the line {quote(self.text)} gives no output; end it with one, as in = 11"
            return SimongaError("syntax", cause, self.line)
        filled, cells = self.pattern.filled, self.cells or self.pattern.cells(self.text)[0]
        for place, cell in enumerate(cells):
            if place % self.pattern.width in filled and not (is_value(cell) and cell.strip("-")):
                role = "output" if place % self.pattern.width == filled[-1] else "input"
                try:
                    digits_of(cell, role)
                except ValueError as fault:
                    return SimongaError("bad-value", str(fault), self.line)
                return SimongaError("bad-value", left_open(cell, role), self.line)
        how = f"has {counted(len(self.words), 'cell')} where others have {len(filled)}"
        if len(self.words) == len(filled) or not all(map(is_value, self.words)):
            how = "does not follow the pattern of the rows; correct it, or begin it with #"
        elif len(filled) > 3:
            how += "; if all the values are outputs, pass --layout list"
        return SimongaError("syntax", f"the line {quote(self.text)} {how}", self.line)


@dataclass
class Frame:
    """The lines around a table: the strays `above` and `below` its rows, and their `pattern`.

    `rows` are the lines from the first row to the last, between which no stray may stand. `remark`
    is the first text that follows a row on its line. `comment` is the last comment above the rows,
    which may be their header.
    """

    pattern: Pattern = field(default_factory=Pattern)
    above: list[Stray] = field(default_factory=list)
    below: list[Stray] = field(default_factory=list)
    rows: range = range(0)
    remark: Stray | None = None
    comment: str = ""

    def add(self, line: int, text: str) -> None:
        """Add a line that is no row to the strays, and refuse a file that has very many."""
        side = self.below if self.rows else self.above
        if len(side) == _MOST_LINES:
            raise side[0].fault()
        side.append(Stray(line, text.strip(), self.pattern))

    def add_rows(self, first: int, last: int) -> None:
        """Record that rows stand on these lines, and refuse them if a stray interrupts the table.

        The stray begins a second table if it repeats a title, or is one of several lines of
        heading. Otherwise some row is damaged: the first stray above the table that begins as a
        row, or else this one.
        """
        if self.below:
            is_heading = not any(stray.cells or stray.begins_as_a_row for stray in self.below)
            titles = {stray.text for stray in self.above}
            is_repeated = self.pattern.width > 1 and self.below[-1].text in titles
            if is_repeated or (is_heading and len(self.below) > 1):
                raise SimongaError("ambiguous", TWO_TABLES, self.below[0].line)
            raise next((s for s in self.above if s.begins_as_a_row), self.below[0]).fault()
        self.rows = range(self.rows[0] if self.rows else first, last + 1)

    def touches(self, stray: Stray) -> bool:
        """Tell whether the stray stands just above the first row, or just below the last."""
        return bool(self.rows) and stray.line in (self.rows.start - 1, self.rows.stop)

    def could_lengthen(self, stray: Stray) -> bool:
        """Tell whether the stray could be one more row, as it begins as one or has the shape.

        Titles often look like that too. So above a table of several columns, both the stray and the
        line that touches the table must begin as a row.
        """
        if stray.line < self.rows.start and self.pattern.width > 1:
            nearest = self.above[-1]
            return stray.begins_as_a_row and nearest.begins_as_a_row and self.touches(nearest)
        return stray.begins_as_a_row or bool(self.rows and stray.cells)

    def suspect(self, lacks_a_row: bool = False) -> Stray | None:
        """Return the first stray that could be a damaged row, or None.

        Any stray that could be data is one. So is the nearest on either side, if it begins as a
        row, or has a row's shape and values in most cells. If the table `lacks_a_row`, one value in
        that shape is enough, and if it has no rows at all, any stray that begins as one is suspect.
        """
        nearest = self.above[-1:] + self.below[:1]
        for stray in self.above + self.below:
            is_near = stray in nearest
            enough = 1 if lacks_a_row else len(stray.cells) // 2 + 1
            is_damaged = is_near and sum(map(is_datum, stray.cells)) >= enough
            is_begun = stray.begins_as_a_row and (is_near if self.rows else lacks_a_row)
            if stray.could_be_data or is_damaged or is_begun:
                return stray
        return None
