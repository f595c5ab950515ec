"""Checking that the inputs cover 0..2^n - 1, and putting the outputs in that order."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, bit_string, is_power_of_two
from simonga.errors import SimongaError, counted
from simonga.limits import MAX_EXPANDED_ROWS, MAX_OUTPUT_BITS, check_size
from simonga.read.places import Places
from simonga.table import Reading, TruthTable, input_bits

_NAMED_ROWS = 4
# With fewer rows than one in this many, sorting them is cheaper than an array over all x.
_SPARSE = 16


@dataclass(frozen=True)
class Field:
    """The numbers of one side of a table, its inputs or its outputs, with their width and radix.

    `open_bits` marks each row's wildcards, which are 0 in `values`.
    """

    values: Integers
    width: int
    radix: int
    zeros_dropped: bool = False
    open_bits: Integers | None = None
    notes: tuple[str, ...] = ()

    @property
    def is_fixed_width(self) -> bool:
        """Tell whether the values were written as bits with their leading zeros.

        Every row then shows the width. Otherwise only the largest number shows it.
        """
        return self.radix == 2 and not self.zeros_dropped


def covered_table(
    inputs: Field | None, outputs: Field, m: int | None, layout: str, places: Places
) -> TruthTable:
    """Build the truth table from its rows, and refuse them unless they cover every x.

    Without inputs, the outputs stand in order of x. `m` is the width that was asked for.
    """
    m, largest = m or outputs.width, int(outputs.values.argmax())
    if int(outputs.values[largest]) >> m:
        cause = f"the output does not fit in the {counted(m, 'bit')} asked for"
        raise places.error("bad-value", cause, largest)
    if m > MAX_OUTPUT_BITS:
        check_size(1, m, places.line_of(largest))
    if inputs is None:
        reading = Reading(layout, None, outputs.radix, outputs.notes)
        return TruthTable(input_bits(len(outputs.values)), m, outputs.values, reading=reading)
    values, notes = _ordered_outputs(inputs, outputs, places), outputs.notes + inputs.notes
    if inputs.open_bits is None and (extra := len(inputs.values) - len(values)):
        notes += (f"ignored {counted(extra, 'repeated row')}; keep one row for each input",)
    reading = Reading(layout, inputs.radix, outputs.radix, notes)
    return TruthTable(inputs.width, m, values, reading=reading)


def _ordered_outputs(inputs: Field, outputs: Field, places: Places) -> Integers:
    """Return f(x) for each x in order, and refuse rows that are missing or that disagree.

    Rows may repeat or overlap as long as they agree.
    """
    x, n = inputs.values, inputs.width
    if inputs.open_bits is None:
        if len(x) == 1 << n and (values := _permuted(x, outputs.values)) is not None:
            return values
        _refuse_stray_inputs(inputs, places)
    check_size(n, line=places.line_of(0 if inputs.is_fixed_width else int(x.argmax())))
    check_size(n, outputs.width)

    if inputs.open_bits is None and len(x) * _SPARSE < 1 << n:
        raise _fault_of_few_rows(inputs, outputs, places)
    y, top = outputs.values, int(outputs.values.max())
    # Where no row reaches, the lowest stays above the highest.
    lowest = spread(np.minimum, max(top, 1), inputs, y)
    highest = spread(np.maximum, 0, inputs, y)
    if (clash := lowest < highest).any():
        raise _conflict(int(clash.argmax()), inputs, outputs, places)
    if (missing := lowest > highest).any():
        raise missing_rows(missing, inputs)
    return highest


def spread(combine: np.ufunc, start: int, inputs: Field, values: Integers) -> Integers:
    """Combine, for each x, `start` with the values of all the rows whose input matches x."""
    n = inputs.width
    result = np.full(1 << n, start, values.dtype)
    if inputs.open_bits is None:
        combine.at(result, inputs.values, values)
        return result
    if (1 << np.bitwise_count(inputs.open_bits).astype(np.int64)).sum() > MAX_EXPANDED_ROWS:
        cause = f"the wildcards expand to more than the limit of {MAX_EXPANDED_ROWS:,} rows"
        raise SimongaError("limit", cause)
    exact = inputs.open_bits == 0
    combine.at(result, inputs.values[exact], values[exact])
    for row in np.flatnonzero(~exact):
        fixed, free = bit_string(inputs.values[row], n), bit_string(inputs.open_bits[row], n)
        where = (slice(None) if o == "1" else int(b) for b, o in zip(fixed, free, strict=True))
        cube = result.reshape((2,) * n)[tuple(where)]
        combine(cube, values[row : row + 1], out=cube)
    return result


def missing_rows(missing: NDArray[np.bool_], inputs: Field) -> SimongaError:
    count = int(np.count_nonzero(missing))
    first = [int(missing.argmax())]
    while len(first) < min(count, _NAMED_ROWS):
        first.append(first[-1] + 1 + int(missing[first[-1] + 1 :].argmax()))
    return _missing_rows_error(count, first, inputs)


def _fault_of_few_rows(inputs: Field, outputs: Field, places: Places) -> SimongaError:
    """Make the error for far too few rows, without an array over all x.

    As for any table, an input with two outputs is named before the missing rows.
    """
    present, first_rows, groups = np.unique(inputs.values, return_index=True, return_inverse=True)
    if (clash := outputs.values != outputs.values[first_rows][groups]).any():
        return _conflict(int(inputs.values[clash].min()), inputs, outputs, places)
    absent = np.setdiff1d(np.arange(len(present) + _NAMED_ROWS), present)[:_NAMED_ROWS]
    return _missing_rows_error((1 << inputs.width) - len(present), absent.tolist(), inputs)


def _missing_rows_error(count: int, first: list[int], inputs: Field) -> SimongaError:
    named = [_spelt(x, inputs) for x in first]
    if count > _NAMED_ROWS:
        named.append("...")
    return SimongaError(
        "missing-rows",
        f"{count:,} of the {1 << inputs.width:,} rows for n = {inputs.width} "
        f"{'is' if count == 1 else 'are'} missing: {', '.join(named)}; every input needs an output",
    )


def matching_rows(x: int, inputs: Field) -> Integers:
    free = 0 if inputs.open_bits is None else inputs.open_bits
    return np.flatnonzero((inputs.values | free) == (x | free))


def _permuted(x: Integers, y: Integers) -> Integers | None:
    """Put 2^n outputs `y` in order of their n-bit inputs `x`, or return None if an x repeats.

    The caller must have checked the number of rows. This is the common case, and is done cheaply.
    """
    if (x[1:] > x[:-1]).all():
        return y
    seen = np.zeros(len(x), bool)
    seen[x] = True
    if not seen.all():
        return None
    values = np.empty_like(y)
    values[x] = y
    return values


def _refuse_stray_inputs(inputs: Field, places: Places) -> None:
    """Refuse 2^n rows whose inputs count from 1, or of which one is too large.

    The error names that likely cause, where a later one would only list missing rows.
    """
    x, rows = inputs.values, len(inputs.values)
    if not is_power_of_two(rows):
        return
    if x.min() == 1 and x.max() == rows and len(np.unique(x)) == rows:
        cause = f"the inputs are numbered from 1 to {rows:,}; number them from 0 to {rows - 1:,}"
        raise places.error("missing-rows", cause, int(x.argmax()))
    if rows > 2 and not inputs.is_fixed_width and np.count_nonzero(x >= rows) == 1:
        cause = (
            f"the input {_spelt(int(x.max()), inputs)} is too large for a table of {rows:,} rows"
        )
        raise places.error("missing-rows", cause, int(x.argmax()))


def _conflict(x: int, inputs: Field, outputs: Field, places: Places) -> SimongaError:
    rows = matching_rows(x, inputs)
    first = int(rows[0])
    second = int(rows[(outputs.values[rows] != outputs.values[first]).argmax()])
    here, there = (_spelt(int(outputs.values[row]), outputs) for row in (second, first))
    cause = (
        f"the input {_spelt(x, inputs)} has two outputs: "
        f"{here} here, and {there} at {places.name(first)}; keep one"
    )
    if first < len(inputs.values) // 2 == 1 << inputs.width <= second:
        cause += ", as the file seems to hold two tables"
    return places.error("conflict", cause, second)


def _spelt(value: int, field: Field) -> str:
    text = format(value, {2: f"0{field.width}b", 10: "d", 16: "#x"}[field.radix])
    return text if len(text) <= 40 else f"{text[:18]}...{text[-18:]}"
