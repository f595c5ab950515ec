"""Comments, and what a source says of its own answer."""

import re
from dataclasses import dataclass, field, replace

from simonga.errors import SimongaError
from simonga.expectation import parse_expectation
from simonga.read.source.claims import Prose, answers_claimed, contradictions
from simonga.table import TruthTable, with_expect_and_reading, with_notes

# A spreadsheet's #N/A and #DIV/0! are cells, not comments.
SHEET_ERROR = re.compile(r"#N/A\b|#[A-Z/0]+[!?]")
# This is our own error cell, for a workbook's formula that was never calculated.
NO_STORED_VALUE = "#UNSAVED!"
# Code fences count as comments. A spreadsheet may have quoted a comment that holds a comma.
COMMENT_LINE = re.compile(rf'^[ \t]*(?:"?(?!{SHEET_ERROR.pattern})#|//|```|%).*', re.MULTILINE)
_EXPECT = re.compile(r'[ \t"]*(?:#+|//)\s*expect(?:ed|s)?\s*[:=](.*)', re.IGNORECASE)


@dataclass
class Statements:
    """What a file says beside its values: expected answers, prose, and the sizes n and m."""

    expectations: list[tuple[str, int]] = field(default_factory=list)
    prose: list[Prose] = field(default_factory=list)
    sizes: dict[str, int] = field(default_factory=dict)

    def take_comment(self, text: str, line: int) -> bool:
        """Tell whether this line is a comment, and record what any comment on it says."""
        is_comment = bool(COMMENT_LINE.match(text))
        if stated := _EXPECT.match(text):
            self.expectations.append((stated[1].partition("#")[0].strip("\t ,;|\"'"), line))
        elif is_comment:
            self.take_prose(text, line)
        elif "#" in text or "//" in text:
            self.take_prose(re.split("#|//", text, maxsplit=1)[1], line)
        return is_comment

    def take_prose(self, text: str, line: int | None) -> None:
        """Keep a title, a note or other free text, which may claim an answer."""
        self.prose.append((text, line))

    def take_comments(self, text: str, mark: str) -> None:
        """Record what a program's comments say, which run from `mark` to the end of a line."""
        for number, line in enumerate(text.split("\n"), 1):
            self.take_comment("".join(line.partition(mark)[1:]), number)

    def replace_with(self, other: "Statements") -> None:
        """Replace these statements by the `other`, to forget those of a dropped reading."""
        self.expectations, self.prose, self.sizes = other.expectations, other.prose, other.sizes

    def settle(self, table: TruthTable) -> TruthTable:
        """Attach the stated answer to the table, with a warning for each claim that is false."""
        if (expected := self._expected(table.n)) != table.expect:
            table = with_expect_and_reading(table, expected, table.reading)
        claims = answers_claimed(self.prose, table) if self.prose else []
        if not claims or not table.reading:
            return table
        table = with_expect_and_reading(
            table, table.expect, replace(table.reading, claim=claims[0].text)
        )
        return with_notes(table, contradictions(claims, table))

    def _expected(self, n: int) -> str | None:
        """Return the one answer that the file expects of a table of n input bits, or None.

        Refuse two answers that differ, and a stated n that is another.
        """
        if self.sizes.get("n", n) != n:
            cause = f'the file says "n": {self.sizes["n"]}, but its rows are those of n = {n}'
            raise SimongaError("conflict", cause)
        agreed = None
        for text, line in self.expectations:
            value = parse_expectation(text, n, line)
            if agreed not in (None, value):
                raise SimongaError("conflict", f"the table expects {agreed} and {value}", line)
            agreed = value
        return agreed
