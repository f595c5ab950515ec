"""A NumPy array as a sheet."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from simonga.bits import unsigned_type
from simonga.errors import SimongaError
from simonga.limits import check_memory
from simonga.read.places import ENTRIES, Places
from simonga.read.sheet.columns import ALONG_A_ROW, MAX_ROW_CELLS, Column, Sheet, columns_of
from simonga.read.sheet.digits import Digits

# Fewer rows are read cell by cell, as text is.
FEWEST_IN_BULK = 256


def array_sheet(array: NDArray[Any]) -> Sheet:
    rows, is_typed = array.reshape(len(array), -1), array.dtype.kind in "iuf"
    if (
        array.dtype.kind == "f"
        and (rounded := abs(rows) > 2.0 ** np.finfo(array.dtype).nmant).any()
    ):
        cause = f"the value is too large to be exact as {array.dtype}; save integers"
        raise ENTRIES.error("bad-value", cause, int(rounded.any(axis=1).argmax()))
    is_turned = rows.shape[1] > MAX_ROW_CELLS
    if (is_turned or len(rows) >= FEWEST_IN_BULK) and _are_whole_numbers(rows):
        dtype = unsigned_type(int(rows.max()).bit_length())
        places = Places(unit=ALONG_A_ROW) if is_turned else ENTRIES
        runs = (
            Digits.from_numbers(cells.astype(dtype)) for cells in (rows if is_turned else rows.T)
        )
        return Sheet([Column("", [run], places, is_typed) for run in runs])
    return Sheet(columns_of(_cells(rows), ENTRIES, (), [is_typed] * rows.shape[1]))


def _are_whole_numbers(rows: NDArray[Any]) -> bool:
    kind = rows.dtype.kind
    return (
        kind in "biuf" and rows.min() >= 0 and (kind != "f" or bool((rows == np.rint(rows)).all()))
    )


def _cells(rows: NDArray[Any]) -> list[tuple[str, ...]]:
    check_memory(150 * rows.size, "reading an array of this size and form")
    try:
        return [
            tuple(cell.decode("latin-1") if isinstance(cell, bytes) else str(cell) for cell in row)
            for row in rows.tolist()
        ]
    except (ValueError, SystemError):
        raise SimongaError("syntax", "the .npy file holds damaged text") from None
