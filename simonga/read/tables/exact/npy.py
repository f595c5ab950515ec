"""NumPy's .npy files. The header is checked first, and nothing is ever unpickled."""

import math
import warnings
from io import BytesIO
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from simonga.errors import SimongaError
from simonga.limits import check_row_count


def read_array(stream: BytesIO) -> NDArray[Any]:
    try:
        old = npy_format.read_magic(stream) == (1, 0)
        read_header = npy_format.read_array_header_1_0 if old else npy_format.read_array_header_2_0
        with warnings.catch_warnings(action="ignore"):
            shape, fortran_order, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, TokenError):
        raise SimongaError("syntax", "the .npy header is damaged") from None
    if dtype.hasobject:
        cause = "the array holds pickled objects, which are never loaded; save integers, or CSV"
        raise SimongaError("unreadable", cause)
    if dtype.kind not in "biufSU" or len(shape) not in (1, 2) or min(*shape, dtype.itemsize) < 1:
        cause = f"the array has shape {shape} and dtype {dtype}; save a flat array of integers"
        raise SimongaError("bad-value", cause)
    check_row_count(shape[0])
    if stream.tell() + math.prod(shape) * dtype.itemsize != len(stream.getbuffer()):
        raise SimongaError("syntax", "the .npy file's length does not match its header")
    array = np.frombuffer(stream.getbuffer(), dtype, offset=stream.tell())
    return array.reshape(shape, order="F" if fortran_order else "C")
