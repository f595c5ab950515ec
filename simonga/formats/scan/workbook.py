"""Excel and OpenDocument workbooks, as the CSV that a spreadsheet would save."""

import csv
import re
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO, StringIO

from simonga.errors import SimongaError, missing_extra, quote
from simonga.limits import MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS, size_text

# A spreadsheet keeps 15 digits of a number.
_EXACT = 10**15


def workbook_csv(file: BytesIO, notes: list[str]) -> Iterator[bytes]:
    """The first sheet that holds anything."""
    try:
        from python_calamine import CalamineError, CalamineWorkbook
    except ImportError:
        raise missing_extra("a workbook", "python-calamine", "sheets", ", or save as CSV") from None
    try:
        _check_size(file)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        sheets = [sheet for sheet in map(book.get_sheet_by_name, book.sheet_names) if sheet.height]
        rows = sheets[0].to_python(skip_empty_area=False) if sheets else []
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        NotImplementedError,
        EOFError,
        RuntimeError,
    ):
        cause = "this is a damaged workbook or another zip archive; save as CSV"
        raise SimongaError("unreadable", cause) from None
    if len(sheets) > 1:
        notes.append(
            f"read the sheet {quote(sheets[0].name)}, and not the {len(sheets) - 1} after it"
        )
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    yield text.getvalue().encode()


def _cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and value % 1 == 0:
        return str(int(value)) if abs(value) < _EXACT else f"{value:.5E}"
    return " ".join(str(value).split())


def _check_size(file: BytesIO) -> None:
    """A sheet is held as one rectangle, so a single far cell could ask for any amount of memory."""
    with zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            cause = (
                f"the workbook unpacks to more than the limit of {size_text(MAX_WORKBOOK_BYTES)}"
            )
            raise SimongaError("limit", f"{cause}; save as CSV")
        for name in archive.namelist():
            if "worksheets/" in name and name.endswith(".xml"):
                places = re.findall(
                    rb"""\br=["']([A-Z]{1,7})([0-9]{1,12})["']""", archive.read(name)
                )
                letters = max(
                    (column for column, _ in places), key=lambda c: (len(c), c), default=b""
                )
                width = sum((c - 64) * 26**i for i, c in enumerate(reversed(letters)))
                if width * max((int(row) for _, row in places), default=0) > MAX_WORKBOOK_CELLS:
                    cause = f"a sheet spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells"
                    raise SimongaError("limit", f"{cause}; save as CSV")
