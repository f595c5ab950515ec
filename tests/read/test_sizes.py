"""Size does not change meaning: no window or chunk decides how a file is read."""

import random

import numpy as np
import pytest

from simonga import SimongaError
from simonga.read.sheet import arrays, columns, numerals
from simonga.read.sheet.scan import brackets, bulk, finder, lines
from simonga.read.source import file, stream

from support.sized_forms import FORMS
from support.table_files import npy

# So small that a table with n = 8 passes each of them, as one with n = 17 passes the real ones.
SMALL_WINDOWS = [
    (stream, "CHUNK_BYTES", 512),
    (file, "_HEAD_SIZE", 512),
    (lines, "_HEAD_SIZE", 256),
    (lines, "MAX_ROW_CELLS", 32),
    (bulk, "MAX_ROW_CELLS", 32),
    (columns, "MAX_ROW_CELLS", 32),
    (arrays, "MAX_ROW_CELLS", 32),
    (arrays, "FEWEST_IN_BULK", 32),
    (finder, "_MOST_TOKENS", 100),
    (brackets, "_LOOK_AHEAD", 16),
    (bulk, "_SMALLEST_CHUNK", 128),
    (bulk, "LARGEST_CHUNK", 512),
    (numerals, "_CELLS_AT_ONCE", 16),
]


def check(form, n, read):
    rng = random.Random(n)
    values = [2**n - 1, *(rng.randrange(2**n) for _ in range(2**n - 1))]
    content = FORMS[form](list(range(2**n)), values, n)
    if form == "two tables":
        with pytest.raises(SimongaError, match="a second table"):
            read(content)
    else:
        assert read(content).values.tolist() == values, n


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_the_same_across_every_window(form, read, monkeypatch):
    check(form, 3, read)
    for window in SMALL_WINDOWS:
        monkeypatch.setattr(*window)
    for n in range(3, 10):
        check(form, n, read)


@pytest.mark.parametrize(
    ("form", "n"), [("savetxt sideways", 13), ("formula", 14), ("python", 14), ("npy sideways", 14)]
)
def test_forms_that_outgrow_the_real_windows(form, n, read):
    check(form, n, read)


@pytest.mark.parametrize("outputs", [[0, 1], [0, 1, 2], [10, 11], [12, 100], [0, 2**63]])
@pytest.mark.parametrize("radix", [None, 2, 16])
def test_an_array_in_bulk_is_read_as_it_is_cell_by_cell(outputs, radix, read, monkeypatch):
    content = npy(np.array([[x, outputs[x % len(outputs)]] for x in range(256)], np.uint64))

    def outcome():
        try:
            table = read(content, radix=radix)
        except SimongaError as error:
            return error.cause
        return table.values.tolist(), table.reading

    in_bulk = outcome()
    monkeypatch.setattr(arrays, "FEWEST_IN_BULK", 1000)
    assert in_bulk == outcome()
