"""Writing a table, or a stream of coefficients, in forms that are read back unchanged."""

import json
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain

import numpy as np
from numpy.lib import format as npy_format

from simonga import progress
from simonga.bits import Integers, unpack_digits, unsigned_type
from simonga.errors import SimongaError
from simonga.limits import MAX_FILE_BYTES, size_text
from simonga.table import TruthTable

_CHUNK_BYTES = 1 << 20
# These stand before, between and after the two bit strings of a row.
_ROW_TEXT = {"csv": (b"", b",", b"\n"), "json": (b',\n    "', b'": "', b'"')}


def check_writable(n: int, m: int, form: str) -> int:
    """Return about how many bytes the table takes, or refuse it if it could not be read back."""
    if form == "npy":
        if m > 64:
            raise SimongaError("limit", f"NPY holds outputs of up to 64 bits, not {m}; use CSV")
        return unsigned_type(m).itemsize << n
    size = (n + m + sum(map(len, _ROW_TEXT[form]))) << n
    if size >= MAX_FILE_BYTES:
        cause = f"the file would take {size_text(size)}; the limit is {size_text(MAX_FILE_BYTES)}"
        raise SimongaError("limit", cause)
    return size


def table_bytes(table: TruthTable, form: str, remark: str | None) -> Iterator[bytes]:
    """Yield the bytes of a table's file, in the format "csv", "json" or "npy".

    Without a `remark`, the file holds the rows alone, and not the answer that the table expects.
    """
    if form == "npy":
        yield from npy_bytes([table.values], len(table.values))
    elif form == "csv":
        expectation = f"# expect: {table.expect}\n" if table.expect else ""
        yield (f"# {remark}\n{expectation}x,f(x)\n" if remark else "x,f(x)\n").encode()
        yield from _rows(table, form)
    else:
        stated = {"description": remark, "expect": table.expect} if remark else {}
        rows = _rows(table, form)
        yield (
            json.dumps(stated | {"table": {}}, indent=2).removesuffix("}\n}").encode()
            + next(rows)[1:]
        )
        yield from rows
        yield b"\n  }\n}\n"


def npy_bytes(blocks: Iterable[Integers], length: int) -> Iterator[bytes]:
    """Yield the bytes of a .npy file of one flat array, which arrives in blocks of one dtype."""
    rest = iter(blocks)
    first = next(rest)
    header = BytesIO()
    description = {"descr": first.dtype.str, "fortran_order": False, "shape": (length,)}
    npy_format.write_array_header_1_0(header, description)
    yield header.getvalue()
    done = 0
    for block in chain([first], rest):
        yield block.tobytes()
        done += len(block)
        progress.advance("Writing", done, length)


def _rows(table: TruthTable, form: str) -> Iterator[bytes]:
    step = max(1, _CHUNK_BYTES // (table.n + table.m))
    for start in range(0, len(table.values), step):
        values = table.values[start : start + step]
        before, between, after = (
            np.broadcast_to(np.frombuffer(text, np.uint8), (len(values), len(text)))
            for text in _ROW_TEXT[form]
        )
        x = unpack_digits(np.arange(start, start + len(values)), table.n)
        yield np.hstack([before, x, between, unpack_digits(values, table.m), after]).tobytes()
        progress.advance("Writing", start, len(table.values))
