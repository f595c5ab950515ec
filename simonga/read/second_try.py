"""A small text that was refused is rewritten in one way, and read again.

As this runs only after a refusal, it can never change how another file is read.
"""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from simonga.errors import SimongaError
from simonga.limits import MAX_RETRIED_BYTES
from simonga.read.program.showing import PRINT
from simonga.read.rewrites import FORMS, Rewritten
from simonga.read.source.comments import COMMENT_LINE
from simonga.read.source.file import File
from simonga.read.source.text import Text
from simonga.table import TWO_COLUMNS, TruthTable, with_expect_and_reading

# A row ends with its line, at a comment, or at LaTeX's two backslashes.
_BETWEEN_ROWS = re.compile(rf"(?m)({COMMENT_LINE.pattern}|[ \t](?:#|//).*|\\\\|\n)")


def second_try(file: File, text: str, read: Callable[[File], TruthTable]) -> TruthTable | None:
    """Read a refused file's text again in each rewritten form, or return None if all fail too."""
    for rewritten, form in _rewritten(text):
        with suppress(SimongaError):
            radix = file.options.radix or (form.radix if form else None)
            again = File(file.name, iter([rewritten.encode()]), replace(file.options, radix=radix))
            table = read(again)
            if proven := _if_made_of_its_rows(table, form) if form else table:
                file.stated.replace_with(again.stated)
                return proven
    return None


def small_text(file: File) -> str:
    """Return the file's text, or "" if it is large or the user has said how to read it."""
    is_small = file.whole and len(file.whole) <= MAX_RETRIED_BYTES
    if not is_small or file.options.picks_columns or file.options.layout:
        return ""
    try:
        return Text(iter([file.start])).peek(sys.maxsize)
    except SimongaError:
        return ""


def _rewritten(text: str) -> Iterator[tuple[str, Rewritten | None]]:
    """Yield each rewriting of the text that is worth reading, with the form that it came from."""
    if (program := _without_printed_indices(text)) != text:
        yield program, None
    parts = _BETWEEN_ROWS.split(text)
    lines = parts[::2]
    for form in FORMS:
        if found := form(lines):
            parts[::2] = [found.lines.get(at, line) for at, line in enumerate(lines)]
            yield "".join(parts), found


def _if_made_of_its_rows(table: TruthTable, form: Rewritten) -> TruthTable | None:
    """Accept a table only if it is made of just the rewritten rows, and return None otherwise.

    The layout of the returned table says how it was rewritten.
    """
    reading = table.reading
    if not reading or not reading.input_radix or len(table.values) != form.rows:
        return None
    if form.has_two_columns and not reading.layout.startswith(TWO_COLUMNS):
        return None
    return with_expect_and_reading(
        table, table.expect, replace(reading, layout=f"{reading.layout} {form.how}")
    )


def _without_printed_indices(text: str) -> str:
    """Replace the indices in prints such as print(table[0]) by a word.

    Many such numbers outnumber the values of a short list, which then does not stand out. A print
    of more than a pair of entries stays as it is, as it may show another table.

    >>> _without_printed_indices("print(table[0], 2)")
    'print(table[number], 2)'
    """

    def without_indices(statement: re.Match[str]) -> str:
        text, entries = re.subn(r"(?<=\w)\[-?\d+\]", "[number]", statement[0])
        return text if entries <= 2 else statement[0]

    return re.sub(rf"(?mx) ^[ \t]*+ {PRINT}", without_indices, text)
