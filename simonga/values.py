"""The outputs of f as Python holds them, in a list, a mapping or a Series, put in order of x."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np

from simonga.bits import Integers, bit_string, unsigned_array
from simonga.errors import SimongaError, counted, quote
from simonga.limits import check_size
from simonga.names import is_input
from simonga.printing import warn


def whole_numbers(values: object) -> Integers:
    if isinstance(values, np.ndarray) and values.ndim == 1:
        if hasattr(values, "mask") and np.any(values.mask):
            cause = f"f({np.argmax(values.mask)}) is masked; every input needs an output"
            raise SimongaError("missing-rows", cause)
        values = np.asarray(values, np.uint8 if values.dtype.kind == "b" else None)
        is_integers = values.dtype.kind in "iu" or (
            values.dtype.hasobject and set(map(type, values.tolist())) == {int}
        )
        if is_integers and (values.dtype.kind == "u" or values.min(initial=0) >= 0):
            return values
    if (
        not isinstance(values, Iterable)
        or isinstance(values, Set | Mapping)
        or getattr(values, "ndim", 1) != 1
    ):
        cause = f"give the outputs as a flat list in order of x; found {type(values).__name__}"
        raise SimongaError("bad-value", cause)
    values = list(values)
    # One missing value turns a whole column into floats, so that value is the one to blame.
    may_have_gaps = set(map(type, values)) - {int, str}
    if may_have_gaps and (gaps := [x for x, y in enumerate(values) if is_missing(y)]):
        raise SimongaError("bad-value", f"f({gaps[0]}) is missing; every input needs an output")
    numbers = [_whole_number(value, f"f({x})") for x, value in enumerate(values)]
    return unsigned_array(numbers) if numbers else np.empty(0, np.uint8)


def is_missing(value: object) -> bool:
    """Tell whether a value is None, NaN or pandas' NA.

    NA refuses to be compared, so it is known by the name of its type.
    """
    if isinstance(value, float | np.floating):
        return bool(np.isnan(value))
    return value is None or type(value).__name__ == "NAType"


def _whole_number(value: object, name: str) -> int:
    if isinstance(value, int | np.integer | np.bool_) and value >= 0:
        return int(value)
    if isinstance(value, str) and value and not value.strip("01"):
        return int(value, 2)
    cause = f"{name} is {quote(str(value))}; give an integer, 0 or more, or a string of bits"
    raise SimongaError("bad-value", cause)


def in_order_of_index(series: Any) -> Any:
    """Put the values of a pandas Series in order of x, and warn if that takes a guess.

    The index may be x, or only the rows' old labels. It is x if it holds bits, or has an input's
    name and does not count from 1. Any other index that is not 0, 1, 2 and so on brings a warning,
    and is taken for x only if it covers every input.
    """
    labels, y = np.asarray(series.index), np.asarray(series)
    is_numbers = labels.dtype.kind in "iu"
    if not len(y) or (is_numbers and np.array_equal(labels, np.arange(len(y)))):
        return y
    counts_from_1 = is_numbers and np.array_equal(labels, np.arange(1, len(y) + 1))
    is_named_x = is_numbers and is_input(str(series.index.name)) and not counts_from_1
    if is_named_x and labels.max() >= len(y) and not "".join(map(str, labels)).strip("01"):
        # pandas reads the bit strings of a CSV as decimal numbers.
        return in_order_of_x(list(map(str, labels)), y.tolist())
    keys = [] if is_numbers else list(map(_bits_of_label, labels.tolist()))
    is_bits = bool(keys) and all(isinstance(key, str) and not key.strip("01") for key in keys)
    is_x = is_bits or is_named_x
    try:
        ordered = (
            _in_order_of_integer_x(labels, y) if is_numbers else in_order_of_x(keys, y.tolist())
        )
    except SimongaError:
        if is_x:
            raise
        ordered, taken = y, "the rows in their order, and ignored the index of the Series"
    else:
        taken = "the index of the Series for x, though it may hold old row labels"
    if not is_x:
        cure = "give .tolist() if the rows are in order of x, or .to_dict() if the index is x"
        warn(f"took {taken}; {cure}")
    return ordered


def _bits_of_label(label: object) -> object:
    """Join the levels of a pandas MultiIndex label into one bit string.

    A label that is no tuple is returned as it is.
    """
    if not isinstance(label, tuple):
        return label
    return "".join(str(int(level) if isinstance(level, bool) else level) for level in label)


def _in_order_of_integer_x(x: Integers, y: Any) -> Any:
    """Put the outputs `y` in order of their integer inputs `x`.

    If each input stands once, NumPy does this far faster than a dict. Otherwise `in_order_of_x`
    names the fault.
    """
    if 0 <= x.min() <= x.max() < len(x):
        places = np.full(len(x), -1, np.int32)
        places[x] = np.arange(len(x), dtype=np.int32)
        if places.min() >= 0:
            return y.take(places)
    return in_order_of_x(x.tolist(), y.tolist())


def in_order_of_x(keys: list[Any], values: list[Any]) -> list[int | str]:
    outputs = {_whole_number(x, "an input"): y for x, y in zip(keys, values, strict=True)}
    if len(outputs) < len(keys):
        raise SimongaError("conflict", "two keys are the same input; keep one")
    n = max((len(x) if isinstance(x, str) else int(x).bit_length() for x in keys), default=1)
    check_size(n)
    if (missing := next((x for x in range(1 << n) if x not in outputs), None)) is not None:
        cause = (
            f"f({bit_string(missing, n)}) is missing; every input of {counted(n, 'bit')} "
            "needs an output"
        )
        raise SimongaError("missing-rows", cause)
    return [outputs[x] for x in range(1 << n)]
