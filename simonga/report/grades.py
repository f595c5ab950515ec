"""The results of `verify` as a CSV file of grades, whose cells a spreadsheet leaves as text."""

import codecs
import re
from collections.abc import Iterable

from simonga.errors import SimongaError, printable
from simonga.simon.verification import Verification

HEADER = "source,status,reason,answer,expected,message\n"
# The header may take this many bytes in UTF-16 with quotes.
START_BYTES = 256
# A spreadsheet may save the header with quotes, with another separator, or with more columns.
_SAVED_HEADER = re.compile('"?' + '"?[,;\t]"?'.join(HEADER.strip().split(",")) + r"\b")
_FORMULA = r'[\s"]*[=+\-@]'
_BEFORE_A_FORMULA = re.compile(f";(?={_FORMULA})")
_NEEDS_QUOTES = re.compile('[,;" ]')
# A spreadsheet would take such a cell for a formula, a number or a date.
_IS_CONVERTED = re.compile(rf"{_FORMULA}|[\d\s.,:/eE%-]*\d[\s%]*\Z")


def grades_bytes(lines: Iterable[str], begins_a_file: bool) -> bytes:
    """Encode the header and the lines of grades in UTF-8, whatever the locale.

    Excel recognises UTF-8 only by a byte order mark, so one is added if the text begins a file and
    is not all ASCII.
    """
    text = HEADER + "".join(lines)
    return text.encode("utf-8-sig" if begins_a_file and not text.isascii() else "utf-8")


def begins_as_grades(start: bytes) -> bool:
    """Tell whether these first bytes begin a file of grades, even one that a spreadsheet saved.

    >>> begins_as_grades(b'"source";"status";"reason";"answer";"expected";"message";"mark"')
    True
    >>> begins_as_grades(b"source,status")
    False
    """
    return bool(_SAVED_HEADER.match(_decoded(start)))


def has_only_our_columns(start: bytes) -> bool:
    """Tell whether the first line is exactly our header, so that nobody has added a column."""
    return _decoded(start).splitlines()[:1] == HEADER.splitlines()


def _decoded(start: bytes) -> str:
    # Windows PowerShell saves what a program prints as UTF-16.
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return start.decode("utf-16", "replace")
    return start.removeprefix(codecs.BOM_UTF8).decode("latin-1")


def grade_line(source: str, result: Verification | SimongaError, remarks: Iterable[str]) -> str:
    """Write one table's line of the file of grades.

    The `remarks` are the sentences of its last cell, the message.
    """
    if isinstance(result, SimongaError):
        cells = ["error", result.code, "", ""]
    else:
        answers = result.solution.outcome, result.expected or ""
        # The s= keeps a mask's leading zeros.
        written = [f"s={answer}" if answer.isdigit() else answer for answer in answers]
        cells = [result.status, result.reason or "", *written]
    return ",".join(map(_cell, [source, *cells, " ".join(remarks)])) + "\n"


def _cell(text: str) -> str:
    """Escape text as a CSV cell that no spreadsheet takes for a formula, a number or a date.

    Some spreadsheets part cells at semicolons and spaces too, so those are quoted as well. One that
    parts them at semicolons alone overlooks the quotes, so what follows a semicolon is kept from
    being a formula too.

    >>> print(_cell("a.csv"), _cell("=1+1"), _cell("a;b"), _cell("a;=1"))
    a.csv '=1+1 "a;b" "a;'=1"
    """
    text = _BEFORE_A_FORMULA.sub(";'", printable(text))
    if _IS_CONVERTED.match(text):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES.search(text) else text
