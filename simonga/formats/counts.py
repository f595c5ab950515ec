"""Measured counts as tools print them, through the same stages as a table."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, needed_width
from simonga.errors import SimongaError, counted, quote
from simonga.formats.guessed import names
from simonga.formats.guessed.cells import is_number, plain
from simonga.formats.guessed.columns import is_separator
from simonga.formats.guessed.digits import Digits, side_by_side
from simonga.formats.guessed.judge import account_for_lines
from simonga.formats.guessed.layouts import in_reading_order
from simonga.formats.guessed.numerals import Numerals, has_wildcards, tidy
from simonga.formats.guessed.scan.finder import text_sheet
from simonga.formats.guessed.sheet import Column
from simonga.formats.options import SIDES, ReadOptions
from simonga.formats.places import ENTRIES
from simonga.formats.reader import Source, opened
from simonga.histogram import Histogram
from simonga.limits import MAX_DECODED_BITS

_MOST_SHOTS = 10**7
_MOST_UNITS = 1000


def read_counts(path: Source, n: int | None, take: str = "right") -> Histogram:
    with opened(path, ReadOptions()) as file:
        sheet = text_sheet(file)
        sheet.notes += account_for_lines(sheet)
        if line := sheet.frame.suspect():
            raise line.fault()
        columns = [column for column in sheet.columns if not is_separator(column)]
        if len(columns) > 2 and columns[0].name is not None and names.is_index(columns[0].name):
            del columns[0]
        if any(column.name and not column.name.strip("01 ") for column in columns):
            raise SimongaError("ambiguous", "the file holds several histograms; keep one")
        if counted_in := [column for column in columns if names.is_count(column.name)]:
            others = [c for c in columns if c not in counted_in and any(map(is_number, c.head))]
            columns = others + counted_in[:1]
        is_parted = len(sheet.columns) > 2 and is_separator(sheet.columns[-2])
        if len(columns) > 1 and (is_parted or _is_weights(columns)):
            return _histogram(columns[:-1], columns[-1], n, take, sheet.notes)
        if columns[0].size == 1:
            columns = [in_reading_order(columns)]
        return _histogram(columns, None, n, take, sheet.notes)


def counts_of(
    counts: Mapping[str | int, float] | Iterable[str | int], n: int | None, take: str = "right"
) -> Histogram:
    """From a mapping of outcomes to their counts or probabilities, or from the shots one by one."""
    ReadOptions(n=n)
    if not isinstance(counts, Iterable) or isinstance(counts, str | bytes) or take not in SIDES:
        raise SimongaError(
            "usage", "give a dict from outcomes to counts, and take 'right' or 'left'"
        )
    keys = list(counts)
    if not keys:
        raise SimongaError("missing-rows", "there are no counts")
    outcomes = Column(None, [list(map(str, keys))], ENTRIES, isinstance(keys[0], Integral))
    weights = None
    if isinstance(counts, Mapping):
        weights = Column(None, [list(map(str, counts.values()))], ENTRIES)
    return _histogram([outcomes], weights, n, take, [])


def _is_weights(columns: Sequence[Column]) -> bool:
    """Whether the last column counts the shots, rather than being one more register."""
    *registers, last = columns
    is_mapping = last.typed and len(columns) == 2 and not _is_bit_array(columns)
    if names.is_count(last.name) or is_mapping:
        return True
    length = len(last.head[0])
    runs = [part for part in last.parts if isinstance(part, Digits)]
    if any(cell.strip("01") or len(cell) != length for cell in last.loose_cells) or any(
        run.others or (run.lengths != length).any() for run in runs
    ):
        return not last.head[0].startswith("0x") and (last.size > 1 or len(columns) == 2)
    # Counts of 1 or 10 are bits too, but stand beside outcomes that never repeat.
    if last.size == 1 or any(cell.startswith("0") for cell in last.head):
        return False
    return len(set(zip(*(column.cells() for column in registers), strict=True))) == last.size


def _is_bit_array(columns: Sequence[Column]) -> bool:
    return (
        all(column.typed and {*column.head} <= {"0", "1"} for column in columns)
        and columns[0].size > 2
    )


def _histogram(
    registers: Sequence[Column], weights: Column | None, n: int | None, take: str, notes: list[str]
) -> Histogram:
    outcomes, width = _outcomes(registers, n if take == "right" and len(registers) == 1 else None)
    groups = [len(group) for column in registers for group in plain(column.head[0]).split()]
    if n is None and width and max(groups) > 1 < len(groups):
        n = groups[-1 if take == "right" else 0]
        notes.append(
            f"took the {take}most register for the outcome; -n and --take choose other bits"
        )
    elif n is None and not width:
        n = needed_width(outcomes)
        notes.append(
            f"took n = {n} from the largest outcome; if leading bits were always 0, pass -n"
        )
    n = n or width or 1
    if n > MAX_DECODED_BITS:
        cause = (
            f"the outcomes have {n:,} bits; the limit is n = {MAX_DECODED_BITS}, and -n keeps "
            "only the first register"
        )
        raise SimongaError("limit", cause)
    if width and width < n:
        raise SimongaError(
            "bad-value", f"n is {n}, but the outcomes have only {counted(width, 'bit')}"
        )
    if take == "left" and not width:
        raise SimongaError(
            "usage", "--take left needs outcomes that are bit strings, as numbers have no width"
        )
    outcomes = outcomes >> width - n if width and take == "left" else outcomes
    if needed_width(outcomes) > n:
        outcomes = outcomes & (1 << n) - 1

    counts = np.ones(len(outcomes)) if weights is None else _weights(weights)
    if not 0 < (total := float(counts.sum())) < math.inf:
        raise SimongaError("bad-value", "the counts must add up to more than 0")
    shares = np.bincount(outcomes.astype(np.intp), counts / total, 1 << n).astype(float, copy=False)
    return Histogram(n, shares, _shots(counts, total), tuple(notes))


def _outcomes(registers: Sequence[Column], last_bits: int | None) -> tuple[Integers, int | None]:
    """The outcomes, and their width if they are bit strings, which may differ in length
    only to the left of the `last_bits` that are wanted."""
    parts, widths = [], []
    for column in (tidy(register, "outcome", is_hex=True) for register in registers):
        has_wildcards(column, "outcome")
        found = Numerals(column)
        is_bits = found.prefix == "0b" or (not found.prefix and (found.padded or not column.typed))
        if is_bits and (found.looks_mistyped or len(registers) > 1):
            found.refuse(found.above(2), "the outcome {} is not bits")
        if len(registers) == 1 and (
            found.radix > 2 or not is_bits or (found.prefix and not found.padded)
        ):
            return found.numbers(found.radix if found.prefix else max(found.radix, 10)), None
        if len(registers) == 1 and found.shortest < found.longest and not found.padded:
            # Bit strings without their leading zeros are numbers.
            return found.numbers(2), None
        if not last_bits or found.shortest < last_bits:
            found.refuse_uneven("write every outcome at one length")
        parts.append(found.numbers(2))
        widths.append(found.longest)
    return side_by_side(parts, widths), sum(widths)


def _weights(column: Column) -> NDArray[np.float64]:
    def number(cell: str) -> float:
        try:
            value = float(cell)
        except ValueError:
            value = math.nan
        return value if abs(value) < 1 << 53 else math.nan

    weights = np.concatenate(
        [
            part.numbers(10).astype(float)
            if isinstance(part, Digits) and part.radix < 16 and not part.prefix
            else np.fromiter(map(number, replace(column, parts=[part]).cells()), float)
            for part in column.parts
        ]
    )
    # Error mitigation gives small negative shares, but no device a negative count.
    if (faulty := np.isnan(weights) | (weights <= -1)).any():
        row = int(faulty.argmax())
        cause = f"{quote(list(column.cells())[row])} is neither a count nor a probability"
        raise column.places.error("bad-value", cause, row)
    return weights


def _shots(counts: NDArray[np.float64], total: float) -> int | None:
    """For probabilities, the fewest shots of which they are all shares, if there is such a
    number."""
    if not (counts % 1).any():
        return int(total)
    if counts.min() < 0:
        return None
    shares = np.unique(counts[counts > 0] / total)
    for units in range(1, _MOST_UNITS):
        if (shots := units / shares[0]) > _MOST_SHOTS:
            break
        if all(
            np.allclose(part * shots, np.rint(part * shots), 0, 1e-6)
            for part in (shares[:8], shares)
        ):
            return round(float(shots))
    return None
