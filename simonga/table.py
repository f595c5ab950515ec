"""The truth table of a function from n bits to m bits."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from simonga.bits import (
    Integers,
    bit_string,
    is_power_of_two,
    needed_width,
    unsigned_type,
    xor_shifted,
)
from simonga.errors import SimongaError, counted
from simonga.limits import check_size
from simonga.printing import show_in_notebook, with_warnings
from simonga.values import in_order_of_index, in_order_of_x, whole_numbers

TABLE_FORMATS = ("csv", "json", "npy")
FORMULA_LAYOUT = "a formula"
OUTPUTS_ALONE = "outputs alone in order of x"
TWO_COLUMNS = "two columns"
_PRINTED_ROWS = 8
_WHOLE = int | np.integer
RADIX_NAMES = {2: "binary", 10: "decimal", 16: "hex"}


@dataclass(frozen=True)
class Reading:
    """A record of how a file was understood as a table.

    `notes` are warnings: choices that the user should look at. `qubits` in a circuit, and `columns`
    in a table, name the bits of x from the left. `includes` are the other files that were read.
    `claim` quotes an answer that the file gives in its own words.

    `key_places` is for decoding a circuit's counts. For each width that their keys may have, it
    gives the place of each bit of x in a key, counted from the right.
    """

    layout: str
    input_radix: int | None
    output_radix: int
    notes: tuple[str, ...] = ()
    qubits: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    includes: tuple[str, ...] = field(default=(), repr=False, compare=False)
    key_places: Mapping[int, Sequence[int]] = field(default_factory=dict, repr=False, compare=False)
    is_whole_circuit: bool = field(default=False, repr=False, compare=False)
    claim: str | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True, eq=False)
class TruthTable:
    """A function f from n bits to m bits, held as the array of its outputs.

    `values[x]` is f(x). Make a table with `from_values`, `from_function` or `read_table`.
    """

    n: int
    m: int
    values: Integers
    expect: str | None = None
    reading: Reading | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not all(isinstance(bits, _WHOLE) and bits >= 1 for bits in (self.n, self.m)):
            cause = (
                f"n and m are numbers of bits, 1 or more; found {self.n!r:.30} and {self.m!r:.30}"
            )
            raise SimongaError("bad-value", cause)
        # NumPy's integers would wrap in 1 << m.
        vars(self).update(n=int(self.n), m=int(self.m))
        check_size(self.n, self.m)
        values = whole_numbers(self.values)
        if len(values) != 1 << self.n:
            cause = f"n = {self.n} takes {1 << self.n:,} outputs, but there are {len(values):,}"
            raise SimongaError("missing-rows", cause)
        if self.m < (needed := needed_width(values)):
            cause = (
                f"m = {self.m} is too small: f({values.argmax()}) needs {counted(needed, 'bit')}"
            )
            raise SimongaError("bad-value", cause)
        values = values.astype(unsigned_type(self.m), copy=False)
        # The cached properties below would go stale if the values could change.
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    @classmethod
    def from_values(cls, values: Iterable[int | str], m: int | None = None) -> "TruthTable":
        """Make a table from the outputs f(0), f(1), ..., or from a mapping of x to f(x).

        Each may be an integer or a bit string. `m` defaults to the length of the strings, or to the
        width of the largest number.

        >>> table = TruthTable.from_values([2, 1, 2, 1])
        >>> table.n, table.m
        (2, 2)
        """
        if isinstance(values, Mapping):
            values = in_order_of_x(list(values), list(values.values()))
        elif hasattr(values, "items") and getattr(values, "ndim", None) == 1:
            values = in_order_of_index(values)
        elif isinstance(values, Iterator):
            values = list(values)
        array = whole_numbers(values)
        n = input_bits(len(array))
        if m is None:
            is_text = not isinstance(values, np.ndarray) or values.dtype.kind in "UO"
            lengths = [len(value) for value in values if isinstance(value, str)] if is_text else []
            m = max([needed_width(array), *lengths])
        return cls(n, m, array.copy())

    @classmethod
    def from_function(
        cls, f: Callable[[int], int | str], n: int, m: int | None = None
    ) -> "TruthTable":
        """Make a table by calling f with each x from 0 to 2^n - 1, as a Python integer.

        >>> TruthTable.from_function(lambda x: min(x, x ^ 0b11), 2).values.tolist()
        [0, 1, 1, 0]
        """
        if not callable(f) or not isinstance(n, _WHOLE) or n < 1:
            raise SimongaError("usage", "from_function takes a function, and then n, 1 or more")
        n = int(n)
        check_size(n)
        outputs = []
        for x in range(1 << n):
            try:
                outputs.append(f(x))
            except Exception as error:
                raise SimongaError("bad-value", f"f({x}) raised {error!r:.200}") from error
        return cls.from_values(outputs, m)

    def __str__(self) -> str:
        n, m, first = self.n, self.m, self.values[:_PRINTED_ROWS].tolist()
        rows = [f"  f({bit_string(x, n)}) = {bit_string(y, m)}" for x, y in enumerate(first)]
        if more := len(self.values) - len(rows):
            rows.append(f"  ... and {counted(more, 'more row')}")
        notes = self.reading.notes if self.reading else ()
        return with_warnings([f"A table with n = {n}, m = {m}", *rows], notes)

    _repr_pretty_ = show_in_notebook

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickled or copied table, and make its values read-only like the original's."""
        vars(self).update({own.name: state[own.name] for own in fields(self)})
        self.values.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TruthTable):
            return NotImplemented
        return self.m == other.m and np.array_equal(self.values, other.values)

    @cached_property
    def outputs(self) -> Integers:
        """List the distinct outputs of f in ascending order."""
        if self._is_narrow:
            taken = np.zeros(1 << self.m, bool)
            taken[self.values] = True
            return taken.nonzero()[0].astype(self.values.dtype)
        if self.values.dtype.hasobject:
            return _distinct_wide(self.values, self.m)
        ordered = np.sort(self.values)
        return np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])

    @cached_property
    def ranks(self) -> Integers:
        """Give for each x the place of f(x) in `outputs`.

        The ranks have the same collisions as f, but are small numbers whatever m is.
        """
        if self._is_narrow:
            rank_of = np.empty(1 << self.m, np.int32)
            rank_of[self.outputs] = np.arange(len(self.outputs), dtype=np.int32)
            ranks: Integers = rank_of[self.values]
        elif self.values.dtype.hasobject:
            place = {output: rank for rank, output in enumerate(self.outputs.tolist())}
            ranks = np.array([place[value] for value in self.values.tolist()], np.int32)
        else:
            ranks = np.unique(self.values, return_inverse=True)[1].astype(np.int32)
        return ranks

    @property
    def _is_narrow(self) -> bool:
        """Tell whether a look-up table over all 2^m outputs is cheaper than sorting."""
        return self.m <= self.n + 2


def first_break(table: TruthTable, mask: int) -> int | None:
    """Return the first x with f(x) != f(x ^ mask), or None if there is none."""
    differs = table.values != xor_shifted(table.values, mask)
    first = int(differs.argmax())
    return first if differs[first] else None


def input_bits(outputs: int) -> int:
    """Return the n of a table with this many outputs, or refuse a number that is not 2^n."""
    if not is_power_of_two(outputs):
        raise SimongaError(
            "missing-rows",
            f"found {counted(outputs, 'output')}, but a table has 2, 4, 8, ... of them: the next "
            f"size is {max(2, 1 << outputs.bit_length()):,}, with f({outputs}) the first "
            "one missing",
        )
    return outputs.bit_length() - 1


def _distinct_wide(values: Integers, m: int) -> Integers:
    """List the distinct values in ascending order, for values of more than 64 bits.

    Python's integers hash and sort slowly, so this sorts by their leading 64 bits, which nearly
    always suffice.
    """
    leading = np.right_shift(values, m - 64, out=np.empty(len(values), np.uint64), casting="unsafe")
    _, first, group_of = np.unique(leading, return_index=True, return_inverse=True)
    distinct = values[first]
    others = values[distinct[group_of] != values]
    if not len(others):
        return distinct
    return np.fromiter(sorted([*distinct.tolist(), *set(others.tolist())]), object)


TableOrValues = TruthTable | Iterable[int | str]


def as_table(table: TableOrValues, function: str) -> TruthTable:
    if isinstance(table, TruthTable):
        return table
    if not isinstance(table, Iterable) or (isinstance(table, str) and table.strip("01")):
        cause = (
            f"{function} takes a TruthTable or the values of f, not {type(table).__name__}; "
            "make a table with read_table, circuit_table or TruthTable.from_function"
        )
        raise SimongaError("usage", cause)
    return TruthTable.from_values(table)


def with_expect_and_reading(
    table: TruthTable, expect: str | None, reading: Reading | None
) -> TruthTable:
    """Copy a table with another expected answer and reading, without checking its values again."""
    twin = object.__new__(TruthTable)
    vars(twin).update(vars(table), expect=expect, reading=reading)
    return twin


def with_notes(table: TruthTable, notes: Iterable[str], columns: Iterable[str] = ()) -> TruthTable:
    old = table.reading
    assert old
    reading = replace(old, notes=(*old.notes, *notes), columns=(*old.columns, *columns))
    return with_expect_and_reading(table, table.expect, reading)
