import sys
import zipfile

import openpyxl
import pandas as pd
import pytest

from simonga import SimongaError, read_table

NOTES = [["Oracle for the exam"], [2024], ["n is", 2]]
TABLE = [["x", "f(x)"], [0, 2], [1, 1], [2, 2], [3, 1]]
ODS_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def xlsx(folder, *sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet()
        sheet.sheet_state = "hidden" if number in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.active = len(sheets) - 1
    book.save(folder / "a.xlsx")
    return folder / "a.xlsx"


def ods(folder, rows):
    body = (
        f'<office:spreadsheet><table:table table:name="a">{rows}</table:table></office:spreadsheet>'
    )
    with zipfile.ZipFile(folder / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        content = f"<office:document-content {ODS_SPACES}><office:body>{body}</office:body>"
        archive.writestr("content.xml", f"{content}</office:document-content>")
    return folder / "a.ods"


def ods_row(cell, text="", before=""):
    inside = f"<text:p>{text}</text:p>" if text else ""
    cells = f"{before}<table:table-cell {cell}>{inside}</table:table-cell>"
    return f"<table:table-row>{cells}</table:table-row>"


ONE = 'office:value-type="float" office:value="1"'


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods"])
def test_the_first_table_is_read_and_a_second_is_named(name, tmp_path):
    with pd.ExcelWriter(tmp_path / name) as book:
        pd.DataFrame({"x": [0, 1, 10, 11], "f(x)": ["10", "01", "10", "01"]}).to_excel(book)
        pd.DataFrame({"a": [1]}).to_excel(book, sheet_name="more")
    table = read_table(tmp_path / name)
    assert table.values.tolist() == [2, 1, 2, 1]
    assert "not the 1 after it" in table.reading.notes[0]


def test_hidden_sheets_and_notes_are_passed_over(tmp_path):
    table = read_table(xlsx(tmp_path, [[0, 1], [1, 1]], NOTES, TABLE, hidden=[0]))
    assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], ())


@pytest.mark.parametrize(
    ("cells", "line", "cause"),
    [
        ([2, "#N/A", 1, 2, 1], 2, "spreadsheet error '#N/A'"),
        ([2, 1, 2, 1, *["#DIV/0!"] * 4], 5, "spreadsheet error '#DIV/0!'"),
        ([2, 1, "=A1", "=A2"], 3, "formula with no stored value"),
        ([2, None, 1, 2, 1], 2, "empty"),
    ],
)
def test_cells_without_a_value_are_named(cells, line, cause, tmp_path):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read_table(xlsx(tmp_path, [[cell] for cell in cells]))
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("cell", "text", "cause"),
    [
        ('table:formula="of:=A1"', "", "no stored value"),
        (
            'office:value-type="string" office:string-value="" calcext:value-type="error"',
            "#N/A",
            "#N/A",
        ),
    ],
)
def test_cells_without_a_value_are_named_in_ods(cell, text, cause, tmp_path):
    with pytest.raises(SimongaError, match=f"line 3: .*{cause}"):
        read_table(ods(tmp_path, 2 * ods_row(ONE) + 2 * ods_row(cell, text)))


def test_a_far_cell_meets_the_limit(tmp_path):
    gap = (
        '<table:table-row table:number-rows-repeated="90000"><table:table-cell/></table:table-row>'
    )
    far = ods_row(ONE, before='<table:table-cell table:number-columns-repeated="1000"/>')
    assert read_table(ods(tmp_path, 2 * ods_row(ONE) + gap)).values.tolist() == [1, 1]
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save(tmp_path / "a.xlsx")
    for path in (tmp_path / "a.xlsx", ods(tmp_path, ods_row(ONE) + gap + far)):
        with pytest.raises(SimongaError, match="spans more"):
            read_table(path)


def test_without_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(SimongaError, match=r'".\[sheets\]"'):
        read_table(xlsx(tmp_path, TABLE))


def test_a_far_cell_that_is_only_formatted_takes_no_room(tmp_path):
    book = openpyxl.load_workbook(path := xlsx(tmp_path, TABLE))
    book.active["XFD1000000"].number_format = "0.00"
    book.save(path)
    assert read_table(path).values.tolist() == [2, 1, 2, 1]


def test_a_number_of_16_digits_has_lost_one(tmp_path):
    rows = [["x", "f(x)"], [0, 1010101010101011], [1, 1010101010101010]]
    with pytest.raises(SimongaError, match="lost digits"):
        read_table(xlsx(tmp_path, rows))
