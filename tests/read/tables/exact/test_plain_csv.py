"""The quick reading of decimal rows takes nothing that could be a slip."""

import pytest

from simonga.read.options import ReadOptions
from simonga.read.source.file import File
from simonga.read.tables.exact.plain_csv import plain_csv


def quickly(text):
    table = plain_csv(File("t.csv", iter([text.encode()]), ReadOptions()))
    return table and table.values.tolist()


@pytest.mark.parametrize("last", [0, 9, 10, 999, 10**17, 10**18 - 1])
def test_plain_decimals_are_taken(last):
    assert quickly(f"0,25\n1,31\n2,41\n3,{last}\n") == [25, 31, 41, last]


@pytest.mark.parametrize(
    "rows",
    [
        "2,07\n3,8",
        "02,7\n3,8",
        "2,\n3,08",
        "2,7,3\n8",
        "3,7\n2,8",
        f"2,7\n3,{10**18}",
        f"2,7\n3,{2**64 + 5}",
    ],
)
def test_anything_else_is_left_to_the_judge(rows):
    assert quickly(f"0,25\n1,31\n{rows}\n") is None


def test_outputs_that_are_mostly_zeros_and_ones_are_left_to_the_judge():
    assert quickly("0,10\n1,11\n2,101\n3,7\n") is None
