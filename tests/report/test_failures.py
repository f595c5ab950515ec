"""What is said of a table that fails."""

import numpy as np
import openpyxl
import pytest

from support.classes import ROWS
from support.commands import record, records


@pytest.mark.parametrize(
    ("options", "ending"),
    [([], " It passes once it expects promise-violated."), (["--expect", "11"], "")],
)
def test_a_table_may_equal_a_reference_that_breaks_the_promise(options, ending, files):
    files({"t.json": "[0, 0, 0, 1]", "r.json": "[0, 0, 0, 1]"})
    alone = record("verify", "t.json", *options, status=1)
    held = record("verify", "t.json", "--against", "r.json", *options, status=1)
    same = " It is the same function as r.json, which breaks the promise too."
    assert (held["reason"], held["message"]) == (alone["reason"], alone["message"] + same + ending)
    assert record("verify", "t.json", "--against", "r.json", "--expect", "promise-violated")


def test_long_outputs_that_differ_in_the_middle_are_told_apart(files):
    ones, other = "1" * 100, "1" * 50 + "010" + "1" * 47
    files({"t.csv": f"0,{ones}\n1,{other}\n", "r.csv": f"0,{ones}\n1,{ones}\n"})
    cut = "1" * 16 + "..." + "1" * 16
    assert record("verify", "t.csv", "--against", "r.csv", status=1)["message"] == (
        f"This table has f(1) = {cut}, but r.csv has f(1) = {cut}; 1 of 2 rows differs. "
        "From bit 51 on, the two outputs read 01011111 and 11111111."
    )
    assert record("verify", "t.csv", "--expect", "1", status=1)["message"] == (
        f"Expected 1, but f(0) = {cut} and f(1) = {cut}. "
        "From bit 51 on, the two outputs read 11111111 and 01011111."
    )


def test_the_cure_for_no_answer_suits_the_kind_of_file(files):
    np.save("t.npy", [2, 1, 2, 1])
    book = openpyxl.Workbook()
    for row in [], *(line.split(",") for line in ROWS.split()):
        book.active.append(row)
    book.save("t.xlsx")
    found = records("verify", "t.npy", "t.xlsx", "--require-expect", status=1)
    assert [one["message"].removeprefix("The file states no answer; ") for one in found] == [
        "convert it to CSV with 'simonga convert', and add the line '# expect: 10'.",
        "write '# expect: 10' in a cell above the table.",
    ]
    book.active["A1"] = "# expect: 10"
    book.save("t.xlsx")
    assert record("verify", "t.xlsx", "--require-expect")["status"] == "pass"
