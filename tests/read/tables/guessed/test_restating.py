"""A number that is given twice, and that an older reading takes for two."""

import re

import pytest

ONE_TO_ONE, BITS = [4, 2, 0, 6, 1, 7, 5, 3], [0, 1, 1, 0]


def table_of(header, row, values):
    return "\n".join([header, *(row.format(x=x, y=y) for x, y in enumerate(values))])


@pytest.mark.parametrize(
    ("header", "row", "values", "misread"),
    [
        ("", "{x}  {y} ({y:03b})", ONE_TO_ONE, list(range(8))),
        ("", "{x}\t{y}\t({y:03b})", ONE_TO_ONE, list(range(8))),
        ("", "{x} {y:<2} ({y:03b})", ONE_TO_ONE, list(range(8))),
        ("", "{x} {y:03b} [{y}]", ONE_TO_ONE, list(range(8))),
        ("", "{x} {y} ({y:b})", [2, 0, 3, 1], [0, 1, 10, 11]),
        ("x_dec,y_dec,y_bin", "{x},{y},{y:03b}", ONE_TO_ONE, list(range(8))),
        ("", "Input {x} ({x:02b}) -> Output {y} ({y:02b})", BITS, [0, 5, 5, 0]),
        ("", "f({x}) = {y} ({y:02b})", BITS, [0, 5, 5, 0]),
        ("x_dec,x_bin,y_dec", "{x},{x:02b},{y}", [10, 11, 11, 10], [2, 3, 3, 2]),
    ],
)
def test_the_reading_stays_and_names_options_that_work(header, row, values, misread, read):
    text = table_of(header, row, values)
    table = read(text)
    assert table.values.tolist() == misread
    named = re.search(r"--inputs (\d) --outputs (\d) --radix (\d+)", table.reading.notes[-1])
    cured = read(text, inputs=named[1], outputs=named[2], radix=int(named[3]))
    assert (cured.values.tolist(), cured.reading.notes) == (values, ())


@pytest.mark.parametrize(
    ("header", "row", "values"),
    [
        ("", "{x} ({x:03b}) {y}", ONE_TO_ONE),
        ("", "{x} -> {y} ({y:03b})", ONE_TO_ONE),
        ("x_dec,x_bin,y_dec", "{x},{x:03b},{y}", ONE_TO_ONE),
        ("y,x (dec),x (bin)", "{y},{x},{x:03b}", ONE_TO_ONE),
        ("", "{x} {x} ({x:03b})", range(8)),
    ],
)
def test_a_restated_table_that_is_read_rightly_stays_silent(header, row, values, read):
    table = read(table_of(header, row, values))
    assert (table.values.tolist(), table.reading.notes) == (list(values), ())


@pytest.mark.parametrize(
    ("header", "row"), [("", "{x:02b} {y} {y}"), ("x,y1,y0", "{x:02b},{y},{y}")]
)
def test_equal_columns_without_brackets_or_radix_names_stay_silent(header, row, read):
    table = read(table_of(header, row, BITS))
    assert (table.values.tolist(), table.reading.notes) == ([0, 3, 3, 0], ())


def test_one_late_row_that_disagrees_shows_that_nothing_is_restated(read):
    rows = [f"{x:07b} -> {x & 1} ({x & 1})" for x in range(127)]
    assert read("\n".join([*rows, "1111111 -> 1 (1)"])).reading.notes
    assert not read("\n".join([*rows, "1111111 -> 1 (0)"])).reading.notes
