"""Finding the names of the columns, in lines and in brackets alike."""

import csv
import io
import json

import pytest

from simonga import SimongaError


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("write", [as_csv, json.dumps])
@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ([["x", "f"], [0, 2], [1, 1], [2, 2], [3, 1]], [2, 1, 2, 1]),
        ([["a", "b"], [0, 2], [1, 1], [2, 2], [3, 1]], [2, 1, 2, 1]),
        ([["a", "b", "f"], [0, 0, 1], [0, 1, 0], [1, 0, 1], [1, 1, 0]], [1, 0, 1, 0]),
        ([["f", "c"], *([f"{x:x}", "a"] for x in range(15))], [10] * 15 + [12]),
    ],
)
def test_a_first_row_of_letters_is_data_only_if_the_table_needs_it(rows, values, write, read):
    table = read(write(rows))
    assert (table.values.tolist(), table.reading.notes) == (values, ())


def test_a_heading_with_a_line_break_reads_as_it_would_on_one_line(read):
    rows = [["00", "11", "10"], ["01", "00", "01"], ["10", "01", "10"], ["11", "10", "01"]]
    text = as_csv([["Lab 3\nSimon"], ["x\n(bits)", "g(x)\n(bits)", "f(x)\n(bits)"], *rows])
    table = read(text)
    assert table.values.tolist() == [2, 1, 2, 1]
    assert "ignored the column 'g(x) (bits)'" in table.reading.notes[0]
    with pytest.raises(SimongaError, match="line 10"):
        read(text.replace("11,10,01", "11,10,"))


def test_a_header_may_stand_above_a_row_of_units(read):
    table = read("f(x),x\nbits,bits\n10,00\n01,01\n10,10\n01,11\n")
    assert table.values.tolist() == [2, 1, 2, 1]


def test_a_title_never_turns_a_column_into_remarks(read):
    table = read("Lecture three notes\n0 0 1\n0 1 0\n1 0 1\n1 1 0\n")
    assert (table.values.tolist(), table.reading.notes) == ([1, 0, 1, 0], ())


def test_a_first_row_is_not_dropped_in_silence_as_if_pandas_had_written_it(read):
    rows = "00 -> 10\n01 -> 01\n10 -> 10\n11 -> 01\n"
    table = read("00 -> 01\n" + rows)
    assert table.values.tolist() == [2, 1, 2, 1]
    assert "took the first row, '00 01', for the numbers of the columns" in table.reading.notes[0]
    assert not read("0,1\n" + rows.replace(" -> ", ",")).reading.notes
    assert not read("00 -> 01\n" + rows.replace("00 -> 10", "00 -> 01")).reading.notes
