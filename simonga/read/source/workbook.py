"""Excel and OpenDocument workbooks, as the CSV that a spreadsheet would save."""

import csv
import re
import zipfile
import zlib
from io import BytesIO, StringIO
from typing import Any

from simonga.errors import SimongaError, missing_extra, quote
from simonga.limits import MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS, size_text
from simonga.read.source.comments import NO_STORED_VALUE, Statements
from simonga.read.spellings import HEX_DIGITS, TRUTH

# A spreadsheet keeps 15 digits of a number.
_EXACT = 10**15
_DAMAGE = zipfile.BadZipFile, zlib.error, NotImplementedError, EOFError, RuntimeError
# Hex digits count only with a decimal one among them, as letters alone may be a word.
_VALUE = re.compile(rf"(?i)(?:0[bx])?(?=[a-f]*\d){HEX_DIGITS}|{TRUTH}|x")
# The library hands over error cells and uncalculated formulas as empty, so these make them text.
_AS_TEXT = {
    r"""\bt=["']e["']""": 't="str"',
    r"<c( r=\S+?)(?![^<>]*t=.str)(?: [^<>]*)?><f\b[^<>]*(?:/>|>[^<]*</f>)(<v ?/>|<v></v>)?</c>": (
        rf'<c\1 t="str"><v>{NO_STORED_VALUE}</v></c>'
    ),
    '(?:office:string-value="" )?calcext:value-type="error"': "",
    "<table:table-cell(?![^<>]*value-type)(?=[^<>]*table:formula=)": (
        rf'\g<0> office:value-type="string" office:string-value="{NO_STORED_VALUE}"'
    ),
}


def workbook_csv(file: BytesIO, stated: Statements) -> tuple[bytes, list[str]]:
    """Convert a workbook's first visible tab with values to CSV, and warn if others have some.

    What the tabs that hold only notes say goes to `stated`.
    """
    try:
        from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum
    except ImportError:
        raise missing_extra("a workbook", "python-calamine", "sheets", ", or save as CSV") from None
    try:
        book = CalamineWorkbook.from_filelike(_checked_copy(file))
        shown = [
            tab.name for tab in book.sheets_metadata if tab.visible == SheetVisibleEnum.Visible
        ]
        tabs = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in shown
        }
    except (CalamineError, *_DAMAGE):
        cause = "this is a damaged workbook or another zip archive; save as CSV"
        raise SimongaError("unreadable", cause) from None
    tables = [name for name, rows in tabs.items() if _holds_values(rows)]
    first, *others = tables or [name for name, rows in tabs.items() if rows][:1] or [""]
    for row in (row for name in tabs if name not in (first, *others) for row in tabs[name]):
        stated.take_prose(" ".join(map(_cell, row)), None)
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in tabs.get(first, ()))
    note = f"read the sheet {quote(first)}, and not the {len(others)} after it; hide the others"
    return text.getvalue().encode(), [note] if others else []


def _holds_values(rows: list[list[Any]]) -> bool:
    """Tell whether a workbook's tab holds two or more values of a table, and not only notes.

    A row of notes has at most one number beside its words.
    """
    count = 0
    for row in rows:
        cells = [_cell(value) for value in row if value != ""]
        values = sum(bool(_VALUE.fullmatch(cell) or cell[:1] == "#") for cell in cells)
        count += values if values > 1 or values == len(cells) or cells[0] == "x" else 0
        if count > 1:
            return True
    return False


def _cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and value % 1 == 0:
        return str(int(value)) if abs(value) < _EXACT else f"{value:.5E}"
    return " ".join(str(value).split())


def _checked_copy(file: BytesIO) -> BytesIO:
    """Copy a workbook with its error cells turned into text, and refuse one that is too large.

    The library holds a tab as one rectangle, so a single far cell could ask for any amount of
    memory.
    """
    copy = BytesIO()
    with zipfile.ZipFile(file) as archive, zipfile.ZipFile(copy, "w") as unpacked:
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            cause = (
                f"the workbook unpacks to more than the limit of {size_text(MAX_WORKBOOK_BYTES)}"
            )
            raise SimongaError("limit", f"{cause}; save as CSV")
        cells = 0
        for name in dict.fromkeys(archive.namelist()):
            data = archive.read(name)
            if name == "content.xml" or ("worksheets/" in name and name.endswith(".xml")):
                cells += _ods_cells(data) if name == "content.xml" else _xlsx_cells(data)
                for pattern, replacement in _AS_TEXT.items():
                    data = re.sub(pattern.encode(), replacement.encode(), data)
            unpacked.writestr(name, data)
    if cells > MAX_WORKBOOK_CELLS:
        cause = f"the workbook spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells"
        raise SimongaError("limit", f"{cause}; save as CSV")
    copy.seek(0)
    return copy


def _xlsx_cells(xml: bytes) -> int:
    """Count the cells of an .xlsx tab, from A1 to its last filled row and column.

    A cell with nothing in it only carries a format, and takes no room.
    """
    cell = rb"""\br=["']([A-Z]{1,7})([0-9]{1,12})["'][^<>]*+(?<!/)>(?!</)"""
    places = re.findall(cell, xml)
    letters = max((column for column, _ in places), key=lambda c: (len(c), c), default=b"")
    width = sum((c - 64) * 26**i for i, c in enumerate(reversed(letters)))
    return width * max((int(row) for _, row in places), default=0)


def _ods_cells(xml: bytes) -> int:
    """Count the cells of an .ods file's tabs, each from A1 to its last filled row and column.

    Rows and cells say how often they repeat. Empty ones count only before one that is not.
    """
    cells = 0
    for tab in re.split(rb"<table:table[\s>]", xml):
        row = column = height = width = 0
        for kind, attributes in re.findall(
            rb"<table:(?:covered-)?table-(row|cell)\b(?!-)([^>]*)", tab
        ):
            repeated = re.search(rb"""-repeated\s*=\s*["']\+?0*([0-9]{1,18})""", attributes)
            count = int(repeated[1]) if repeated else 1
            row, column = (row + count, 0) if kind == b"row" else (row, column + count)
            if kind == b"cell" and re.search(rb"value|formula", attributes):
                height, width = row, max(width, column)
        cells += height * width
    return cells
