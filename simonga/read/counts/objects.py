"""Counts as Python holds them: a mapping, the shots one by one, or a vector."""

import re
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

import numpy as np

from simonga.errors import SimongaError, printable, quote
from simonga.histogram import Histogram
from simonga.read.counts.advice import errors_without_table_options
from simonga.read.counts.frames import frame_as_shots, is_series, series_as_counts_or_shots
from simonga.read.counts.keys import WantedBits
from simonga.read.counts.tally import from_columns
from simonga.read.options import SIDES, ReadOptions
from simonga.read.places import ENTRIES
from simonga.read.sheet.columns import Column, Part
from simonga.read.sheet.digits import Digits
from simonga.values import is_missing

_AT_ONCE = 1 << 14
# A count of this many digits is still exact as a float.
_LONGEST_KEY, _LONGEST_COUNT = 256, 15
_A_GAP = (
    "a shot has a missing value; fill it in, or drop that shot, "
    "as dropna().tolist() does for a Series in pandas, and dropna() for a frame"
)
CALLS_FOR_COUNTS = (
    "from result = job.result(), give result.get_counts() in Qiskit, "
    "result[0].data.meas.get_counts() from its or IBM's sampler (meas is the register's name), "
    "result.measurement_counts in Braket, or result.histogram(key=...) in Cirq"
)


def counts_of(counts: Any, n: int | None, take: str = "right") -> Histogram:
    n = ReadOptions(n=n).n
    if take not in SIDES:
        raise SimongaError("usage", f"take is 'right' or 'left', not {take!r}")
    notes: list[str] = []
    if hasattr(counts, "columns") and hasattr(counts, "to_numpy"):
        counts = frame_as_shots(counts, n, notes)
    if is_series(counts):
        counts = series_as_counts_or_shots(counts, notes)
    keys, weights = _keys_and_weights(counts)
    if not keys:
        raise SimongaError("missing-rows", "there are no counts")
    cells = list(map(str, keys)) if _are_plain(keys) else [_cell(key, counts) for key in keys]
    outcomes = Column("", _parts(cells, _LONGEST_KEY), ENTRIES, isinstance(keys[0], Integral))
    column = Column("", _parts([*map(str, weights)], _LONGEST_COUNT), ENTRIES) if weights else None
    with errors_without_table_options():
        return from_columns([outcomes], column, WantedBits(n, take), notes)


def _keys_and_weights(counts: Any) -> tuple[list[Any], list[Any]]:
    if not _is_sequence(counts):
        raise _no_counts(counts)
    if not hasattr(counts, "items"):
        is_integers = isinstance(counts, np.ndarray) and counts.dtype.kind in "iu"
        return counts.tolist() if is_integers else list(counts), []
    keys, values = [key for key, _ in counts.items()], [value for _, value in counts.items()]
    if not (_are_plain(values) or all(map(_is_single, values))):
        raise _no_counts(counts)
    return keys, values


def _are_plain(things: list[Any]) -> bool:
    """Tell whether all the things are text or numbers.

    Looking at their few types is faster than looking at each thing.
    """
    return all(issubclass(kind, str | int | float | np.number) for kind in set(map(type, things)))


def _parts(cells: list[str], longest: int) -> list[Part]:
    """Pack cells into the parts of a column, in bulk if they are all plain numbers.

    A file's numbers are packed so too. Any other cells stay text, as each must be looked at.
    """
    prefix, digits = ("0x", "[0-9a-f]") if cells[0].startswith("0x") else ("", "[0-9]")
    text = " ".join([*cells, ""])
    is_plain = re.fullmatch(f"(?:{prefix}{digits}{{1,{longest}}}+ )++", text)
    if not is_plain or text.count(" ") > len(cells):
        return [cells]
    bare = [cell[2:] for cell in cells] if prefix else cells
    starts = range(0, len(bare), _AT_ONCE)
    return [Digits.from_cells(bare[at : at + _AT_ONCE], prefix) for at in starts]


def _cell(outcome: Any, counts: object) -> str:
    """Write one outcome, as Python holds it, as the text of a cell.

    A row of bits becomes one string, and a row of such rows has a space between them.
    """
    if _is_single(outcome):
        return str(outcome)
    if not _is_sequence(outcome):
        raise SimongaError("bad-value", _A_GAP) if is_missing(outcome) else _no_counts(counts)
    if isinstance(outcome, Mapping):
        raise SimongaError("ambiguous", "this is a list of histograms; give one of them")
    parts = outcome.tolist() if hasattr(outcome, "tolist") else list(outcome)
    if parts and all(isinstance(part, str) or _is_sequence(part) for part in parts):
        return " ".join(_cell(part, counts) for part in parts)
    if not parts or not all(_is_single(part) and part in (0, 1) for part in parts):
        cause = f"the outcome {quote(str(outcome))} is no row of bits, each 0 or 1"
        raise SimongaError("bad-value", _A_GAP if any(map(is_missing, parts)) else cause)
    return "".join("01"[int(part)] for part in parts)


def _is_single(thing: object) -> bool:
    """Tell whether a thing is text or one number, and no sequence.

    This runs for every row of bits, so the usual types come first.
    """
    if isinstance(thing, (str, int, float)):
        return True
    return hasattr(thing, "__float__") and not _is_sequence(thing)


def _is_sequence(thing: object) -> bool:
    is_atom = isinstance(thing, str | bytes) or getattr(thing, "ndim", None) == 0
    return isinstance(thing, Iterable) and not is_atom


def _no_counts(thing: object) -> SimongaError:
    kind = printable(type(thing).__name__)
    cause = f"this {kind} holds neither counts by outcome nor a list of shots"
    return SimongaError("usage", f"{cause}; {CALLS_FOR_COUNTS}")
