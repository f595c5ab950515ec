"""Kets and numbers in brackets make columns that a person does not count."""

import pytest

F = ["01", "10", "01", "10"]
ROWS = [(f"{x:02b}", y) for x, y in enumerate(F)]
PARTNERS = "\n".join(f"| {x} | {int(x, 2) ^ 2:02b} ({int(x, 2) ^ 2}) | {y} |" for x, y in ROWS)


@pytest.mark.parametrize(
    "row",
    [
        "|{0}>|00>\t|{0}>|{1}>",
        "|{0}>|00> |{0}>|{1}>",
        r"\ket{{{0}}}\ket{{0}} & \ket{{{0}}}\ket{{{1}}} \\",
    ],
)
@pytest.mark.parametrize("rows", [ROWS, [("0", "01"), ("1", "10")]])
def test_kets_without_an_arrow_are_warned_of_with_a_cure_that_works(row, rows, read):
    text = "\n".join(row.format(*cells) for cells in rows)
    assert "pass --inputs 1 --outputs 4" in read(text).reading.notes[0]
    cured = read(text, inputs="1", outputs="4")
    assert (cured.values.tolist(), cured.reading.notes) == ([int(y, 2) for _, y in rows], ())


@pytest.mark.parametrize("text", ["00 1 0 1\n01 0 0 1\n10 1 1 1\n11 0 1 0", "0,1,0,1\n1,0,1,1"])
def test_three_plain_output_columns_are_silent(text, read):
    table = read(text)
    assert (table.m, table.reading.notes) == (3, ())


def test_a_column_number_past_a_number_in_brackets_shows_the_first_row(read):
    (note,) = read(PARTNERS, inputs="1", outputs="3").reading.notes
    assert "counts as column 3, so the first row has x = '00' and f(x) = '2'" in note
    assert not read(PARTNERS, inputs="1", outputs="2").reading.notes
    assert not read(
        PARTNERS.replace("(", "| ").replace(")", ""), inputs="1", outputs="3"
    ).reading.notes


@pytest.mark.parametrize(("inputs", "outputs"), [("1", "3"), ("2", "4")])
def test_a_number_past_the_columns_that_a_person_sees_has_counted_the_brackets(
    inputs, outputs, read
):
    text = "\n".join(f"{x} ({int(x, 2)}) {y} ({int(y, 2)})" for x, y in ROWS)
    table = read(text, inputs=inputs, outputs=outputs)
    assert (table.values.tolist(), table.reading.notes) == ([1, 2, 1, 2], ())
