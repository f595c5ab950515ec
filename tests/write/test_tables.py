"""Files that a release wrote."""

import pytest

from simonga import TruthTable, read_table

from support.commands import ROOT


@pytest.mark.parametrize("form", ["csv", "json", "npy"])
def test_files_of_format_1_still_open(form):
    table = read_table(ROOT / f"tests/data/format_1.{form}")
    assert table == TruthTable.from_values([0b011, 0b100, 0b011, 0b100])
    assert table.expect == (None if form == "npy" else "10")
