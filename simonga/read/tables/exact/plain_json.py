"""Plain JSON: a list of whole numbers, or an object from bit strings to bit strings in order of x.

Either may stand under "table", beside text and the keys "expect", "n" and "m". Whatever else a
file holds is declined and left to the judge.
"""

import json
import re
from array import array

import numpy as np

from simonga.bits import is_power_of_two, needed_width
from simonga.read.source.file import File
from simonga.read.tables.exact.rows import bit_rows
from simonga.table import OUTPUTS_ALONE, TWO_COLUMNS, Reading, TruthTable

_TABLE = re.compile(rb'\s*(?:(\{(?:[^][{}\\]*,)?\s*"table"\s*:\s*))?(?=[\[{])')
_FIRST_PAIR = re.compile(rb'\{(\s*")(0+)("\s*:\s*")([01]+)"\s*,(\s*")')
_PAIRS = json.JSONDecoder(object_pairs_hook=list)
_OTHER_KEYS = {"table", "expect", "n", "m", "name", "description"}
_NUMBERS, _BITS = Reading(OUTPUTS_ALONE, None, 10), Reading(TWO_COLUMNS, 2, 2)


def plain_json(file: File) -> TruthTable | None:
    """Read a small table in plain JSON, or return None for any other file.

    The table is a list such as [2, 1, 2, 1], or an object such as {"00": "10", "01": "01", ...}.
    """
    text = file.whole
    if not text or not file.options.is_default or not (top := _TABLE.match(text)):
        return None
    is_list = text[top.end()] == ord("[")
    end = text.find(b"]" if is_list else b"}", top.end()) + 1
    table = (_numbers if is_list else _bit_strings)(text[top.end() : end])
    if not top[1]:
        return None if text[end:].strip() else table
    try:
        # The table's place is kept by a 0.
        around = _PAIRS.decode((text[: top.end()] + b"0" + text[end:]).decode())
    except ValueError:
        return None
    stated = dict(around)
    if not table or len(stated) < len(around) or not _agrees(stated, table):
        return None
    for key in (key for key, value in around if isinstance(value, str)):
        line = text.count(b"\n", 0, text.find(f'"{key}"'.encode())) + 1
        if key == "expect":
            file.stated.expectations.append((stated[key], line))
        else:
            file.stated.take_prose(stated[key], line)
    return table


def _agrees(stated: dict[str, object], table: TruthTable) -> bool:
    sizes = {"table": 0, "n": table.n, "m": table.m}
    return stated.keys() <= _OTHER_KEYS and all(
        value == sizes[key] if key in sizes else isinstance(value, str | None)
        for key, value in stated.items()
    )


def _numbers(text: bytes) -> TruthTable | None:
    if text.translate(None, b"0123456789, \t\r\n") != b"[]":
        return None
    try:
        values = np.frombuffer(array("Q", _PAIRS.decode(text.decode())), np.uint64)
    except (ValueError, OverflowError):
        return None
    if not is_power_of_two(len(values)):
        return None
    return TruthTable(len(values).bit_length() - 1, needed_width(values), values, reading=_NUMBERS)


def _bit_strings(text: bytes) -> TruthTable | None:
    if not (first := _FIRST_PAIR.match(text)):
        return None
    n, m, before = len(first[2]), len(first[4]), first[5]
    rows = before + text[first.start(2) : -1].rstrip() + b","
    values = bit_rows(rows, before, n, first[3], m, b'",')
    return None if values is None else TruthTable(n, m, values, reading=_BITS)
