"""The results of `verify` as a CSV sheet, in which a spreadsheet leaves every cell as text."""

import re

from simonga.errors import SimongaError, printable
from simonga.simon.verification import Verification

HEADER = "source,status,reason,answer,expected,message\n"
_FORMULA = r'[\s"]*[=+\-@]'
# A spreadsheet would take such a cell for a formula, a number or a date.
_IS_CONVERTED = re.compile(rf"{_FORMULA}|[\d\s.,:/eE%-]*\d[\s%]*\Z")


def grade_line(source: str, result: Verification | SimongaError, message: str | None) -> str:
    if isinstance(result, SimongaError):
        cells = ["error", result.code, "", ""]
    else:
        answers = result.solution.outcome, result.expected or ""
        # The s= keeps a mask's leading zeros.
        written = [f"s={answer}" if answer.isdigit() else answer for answer in answers]
        cells = [result.status, result.reason or "", *written]
    return ",".join(map(_cell, [source, *cells, message or ""])) + "\n"


def _cell(text: str) -> str:
    """Some spreadsheets part cells at semicolons and spaces too, so those are quoted as well.

    One that parts them at semicolons alone overlooks the quotes, so what follows a semicolon is
    kept from being a formula too.

    >>> print(_cell("a.csv"), _cell("=1+1"), _cell("a;b"), _cell("a;=1"))
    a.csv '=1+1 "a;b" "a;'=1"
    """
    text = re.sub(f";(?={_FORMULA})", ";'", printable(text))
    if _IS_CONVERTED.match(text):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if re.search('[,;" ]', text) else text
