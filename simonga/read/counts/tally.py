"""From columns of outcomes and their weights to a histogram."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from simonga import names
from simonga.bits import Integers, is_power_of_two, unpack_digits
from simonga.errors import SimongaError, quote
from simonga.histogram import ROUNDING, Histogram
from simonga.read.counts.keys import WantedBits, bits_of_x
from simonga.read.sheet.cells import digits_of, plain
from simonga.read.sheet.columns import Column
from simonga.read.sheet.digits import Digits, side_by_side
from simonga.read.sheet.numerals import Numerals, has_wildcards, tidy

_MOST_SHOTS = 10**7
_MOST_UNITS = 1000


def from_columns(
    registers: Sequence[Column], weights: Column | None, wanted: WantedBits, notes: list[str]
) -> Histogram:
    if weights is None and len(registers) == 1:
        return _from_list(registers[0], wanted, notes)
    return _from_outcomes(registers, weights, wanted, notes)


def _from_list(column: Column, wanted: WantedBits, notes: list[str]) -> Histogram:
    """Make a histogram from one column, which holds shots or the weight of each outcome in turn."""
    n, size = column.size.bit_length() - 1, column.size
    fits = is_power_of_two(size)
    cells = column.loose_cells
    has_fractions = any(_is_fraction(plain(cell)) for cell in cells if "." in cell)
    is_weights = has_fractions or names.is_count(column.name)
    if is_weights and not any(re.match("0[0-9]", plain(cell)) for cell in cells):
        if not fits:
            cause = f"a vector of counts or probabilities has 2^n entries, not {size:,}"
            raise SimongaError("bad-value", cause)
        every = Column("", [Digits.from_bits(unpack_digits(np.arange(size), n), "")], column.places)
        return _from_outcomes([every], column, wanted, notes)

    shots = _from_outcomes([column], None, wanted, notes)
    if not fits or wanted.n not in (None, n):
        return shots
    numbers = Numerals(tidy(column, "outcome", is_hex=True))
    is_bits = numbers.radix == 2 and numbers.shortest == numbers.longest and not numbers.typed
    is_decimal = numbers.radix <= 10 and not (numbers.prefix or numbers.padded)
    if is_bits or not is_decimal:
        return shots
    counts = numbers.numbers(10).astype(float)
    if not (total := int(counts.sum())):
        return shots
    as_counts, as_shots = f"the counts of the outcomes 0 to {size - 1:,}", f"{size:,} shots"
    advice = "a dict or bit strings leave no doubt"
    note = f"took the list for {as_counts}, not for {as_shots}; {advice}"
    rival = Histogram(n, counts / total, total, (*notes, note))
    note = f"took the list for {as_shots}, not for {as_counts}; {advice}"
    return replace(shots, notes=(*shots.notes, note), as_counts=rival)


def _is_fraction(cell: str) -> bool:
    try:
        return float(cell) % 1 > 0
    except ValueError:
        return False


def _from_outcomes(
    registers: Sequence[Column], weights: Column | None, wanted: WantedBits, notes: list[str]
) -> Histogram:
    is_last_bits = wanted.take == "right" and len(registers) == 1
    outcomes, width = _outcomes(registers, wanted.n if is_last_bits else None)
    if weights and not width:
        _refuse_a_second_register(outcomes, weights)
    groups = [size for column in registers for size in _group_sizes(column)] if width else []
    outcomes, n, cuts, left_bits, is_whole_key = bits_of_x(outcomes, width, groups, wanted)

    counts = np.ones(len(outcomes)) if weights is None else _weights(weights)
    if not 0 < (total := float(counts.sum())) < math.inf:
        raise SimongaError("bad-value", "the counts must add up to more than 0")
    shares = np.bincount(outcomes.astype(np.intp), counts / total, 1 << n).astype(float, copy=False)
    is_counted = not (counts % 1).any()
    shots = int(total) if is_counted else _fewest_shots(counts / total)
    return Histogram(
        n,
        shares,
        shots,
        (*notes, *cuts),
        is_counted,
        left_bits=left_bits,
        is_whole_key=is_whole_key,
        has_weights=weights is not None,
    )


def _refuse_a_second_register(outcomes: Integers, weights: Column) -> None:
    """Refuse a column of weights that may be a second register, as the outcomes repeat.

    Cirq gives two registers as two columns of numbers too, shot by shot.
    """
    is_named_otherwise = weights.is_headed and not names.is_count(weights.name)
    if is_named_otherwise and len(np.unique(outcomes)) < len(outcomes):
        cause = (
            f"the outcomes repeat, so the column {quote(weights.name)} may be another register; "
            "keep only the column of the outcomes, or name this one count"
        )
        raise SimongaError("ambiguous", cause)


def _group_sizes(column: Column) -> list[int]:
    """List the sizes of the registers, which spaces part, in a column's first cell."""
    if re.fullmatch("[01]+(?: [01]+)+", cell := plain(column.head[0])):
        return list(map(len, cell.split()))
    return [len(digits_of(cell, "outcome").removeprefix("0b"))]


def _outcomes(registers: Sequence[Column], last_bits: int | None) -> tuple[Integers, int | None]:
    """Turn the registers' cells into one number for each row, and return those with a width.

    The width is None unless the cells are bit strings. Those may differ in length only to the left
    of the `last_bits` that are wanted.
    """
    parts, widths = [], []
    for column in (tidy(register, "outcome", is_hex=True) for register in registers):
        has_wildcards(column, "outcome")
        found = Numerals(column)
        is_bits = found.prefix == "0b" if found.prefix else not found.typed
        if is_bits and (found.looks_mistyped or len(registers) > 1):
            found.refuse(found.above(2), "the outcome {} is not bits")
        if len(registers) == 1 and (radix := _radix_of_numbers(found, is_bits)):
            return found.numbers(radix), None
        if not last_bits or found.shortest < last_bits:
            found.refuse_uneven("write every outcome at one length")
        parts.append(found.numbers(2))
        widths.append(found.longest)
    return side_by_side(parts, widths), sum(widths)


def _radix_of_numbers(found: Numerals, is_bits: bool) -> int | None:
    """Return the radix of outcomes that are numbers, or None if they are bit strings.

    Only bit strings have a width. Bits without their leading zeros count as numbers.
    """
    if found.prefix:
        return None if is_bits and found.padded else found.radix
    if found.radix > 2 or not is_bits:
        return max(found.radix, 10)
    return 2 if found.shortest < found.longest and not found.padded else None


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


def _fewest_shots(probabilities: NDArray[np.float64]) -> int | None:
    """Return the least number of shots that gives exactly these probabilities, or None."""
    if probabilities.min() < -ROUNDING:
        return None
    shares = np.unique(probabilities[probabilities > ROUNDING])
    for units in range(1, _MOST_UNITS):
        if (shots := units / shares[0]) > _MOST_SHOTS:
            break
        if all(
            np.allclose(part * shots, np.rint(part * shots), 0, 1e-6)
            for part in (shares[:8], shares)
        ):
            return round(float(shots))
    return None
