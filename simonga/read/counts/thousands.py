"""Counts whose digits are grouped by commas, as in 000: 1,251."""

import re
import sys
from dataclasses import replace

from simonga.errors import SimongaError
from simonga.read.counts.shares import unfitting_shares, without_marked_shares, without_shares
from simonga.read.sheet.columns import Column, Sheet, is_separator
from simonga.read.sheet.scan.finder import text_sheet
from simonga.read.source.file import File

_ROW = re.compile(
    r"""
    ^ (?P<key> [^\d\n\#%]*+ (?P<bits> [01]++ (?:[ ][01]++)*+ )   # Words may lead to the bits,
               [^\w\n:]{0,3} [ \t]*+ : [ \t]*+ )                 # and a colon follows them.
      (?P<count> \d (?: \d | [.,](?=\d) )*+ )
      (?P<rest> .* )
    """,
    re.MULTILINE | re.VERBOSE,
)
_WHOLE_NUMBER = re.compile(r"\d+|[1-9]\d{0,2}(?:,\d{3})+")
# In "Run 1: 110,001,000", the commas part three shots.
_SHOTS_AFTER_A_LABEL = re.compile(r"\W*+[^\W\d][^:]*+:\s*+[01]{3}(?:,[01]{3})++")
_AFTER_A_COUNT = re.compile(
    r"""
    (?! [ ]?% ) [^\d:]*+                             # Words may follow a count,
    (?: \d++ (?: \.\d++ | (?=[ ]?%) ) [^\d:]*+ )?    # and so may its share.
    """,
    re.VERBOSE,
)


def sheet_without_thousands(file: File) -> Sheet | None:
    """Read counts that have thousands as a sheet, or return None and leave the file unread.

    Every row must be bits, a colon and a whole number, perhaps with its share. Elsewhere a comma
    may part two cells, or be a decimal mark.
    """
    if not any(map(_has_thousands, _ROW.finditer(file.head))):
        return None
    text = file.copy().text.peek(sys.maxsize)
    lines = enumerate(text.split("\n"), 1)
    rows = {at: row for at, line in lines if (row := _ROW.match(line)) and _has_a_count(row)}
    copy = File(file.name, iter([_ROW.sub(_plain_row, text).encode()]), file.options)
    try:
        sheet = text_sheet(copy)
    except SimongaError:
        return None
    # A title such as "Run 1: 1,000 shots" looks like a row too, so only the sheet's own rows count.
    own = [rows.get(int(line)) for run in sheet.columns[0].places.runs for line in run]
    if not all(own) or not any(map(_has_thousands, filter(None, own))):
        return None
    file.stated.replace_with(copy.stated)
    return replace(sheet, columns=_with_its_counts_named(sheet))


def _with_its_counts_named(sheet: Sheet) -> list[Column]:
    """List the columns of a sheet whose counts had thousands, with those named, and no shares.

    Without its comma and a name, the count 1,000 could pass for a register of bits.
    """
    columns = [column for column in sheet.columns if not is_separator(column)]
    fitting = without_shares(columns)
    if not fitting and without_marked_shares(sheet) != columns:
        raise unfitting_shares(columns[0].size)
    *registers, counts = fitting or columns
    return [*registers, counts.headed("count")]


def _has_a_count(row: re.Match[str]) -> bool:
    return bool(_WHOLE_NUMBER.fullmatch(row["count"]) and _AFTER_A_COUNT.fullmatch(row["rest"]))


def _has_thousands(row: re.Match[str]) -> bool:
    lists_shots = _SHOTS_AFTER_A_LABEL.fullmatch(row["key"] + row["count"])
    return "," in row["count"] and _has_a_count(row) and not lists_shots


def _plain_row(row: re.Match[str]) -> str:
    if not _has_thousands(row):
        return row[0]
    return row["key"] + row["count"].replace(",", "") + row["rest"]
