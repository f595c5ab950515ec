"""The truth table of a function from n bits to m bits."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from simonga.bits import (
    Integers,
    bit_string,
    is_power_of_two,
    needed_width,
    unsigned_array,
    unsigned_type,
    xor_shifted,
)
from simonga.errors import SimongaError, counted, quote
from simonga.limits import check_size
from simonga.names import is_input
from simonga.printing import show_in_notebook, warn, with_warnings

TABLE_FORMATS = ("csv", "json", "npy")
FORMULA_LAYOUT = "a formula"
OUTPUTS_ALONE = "outputs alone in order of x"
TWO_COLUMNS = "two columns"
_PRINTED_ROWS = 8
_WHOLE = int | np.integer
RADIX_NAMES = {2: "binary", 10: "decimal", 16: "hex"}


@dataclass(frozen=True)
class Reading:
    """How a file was understood. `notes` are choices that the user should look at. `qubits` in a
    circuit, and `columns` in a table, name the bits of x from the left. `includes` are the other
    files that were read. `key_places` has, for each width that the keys of a circuit's counts may
    have, the place of each bit of x in them, from the right. `claim` quotes an answer that the
    file gives in its own words."""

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
    """`values[x]` is f(x). Make one with `from_values` or `read_table`."""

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
        values = _whole_numbers(self.values)
        if len(values) != 1 << self.n:
            cause = f"n = {self.n} takes {1 << self.n:,} outputs, but there are {len(values):,}"
            raise SimongaError("missing-rows", cause)
        if self.m < (needed := needed_width(values)):
            cause = (
                f"m = {self.m} is too small: f({values.argmax()}) needs {counted(needed, 'bit')}"
            )
            raise SimongaError("bad-value", cause)
        values = values.astype(unsigned_type(self.m), copy=False)
        # The cached properties below would go stale.
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    @classmethod
    def from_values(cls, values: Iterable[int | str], m: int | None = None) -> "TruthTable":
        """From f(0), f(1), ... or a mapping from x to f(x), as integers or bit strings.

        `m` defaults to the length of the strings, or the width of the largest number.

        >>> table = TruthTable.from_values([2, 1, 2, 1])
        >>> table.n, table.m
        (2, 2)
        """
        if isinstance(values, Mapping):
            values = _in_order_of_x(list(values), list(values.values()))
        elif hasattr(values, "items") and getattr(values, "ndim", None) == 1:
            values = _in_order_of_index(values)
        elif isinstance(values, Iterator):
            values = list(values)
        array = _whole_numbers(values)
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
        """Call f with each x from 0 to 2^n - 1, as a Python integer.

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
        """A copy is as read-only as its original."""
        vars(self).update({own.name: state[own.name] for own in fields(self)})
        self.values.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TruthTable):
            return NotImplemented
        return self.m == other.m and np.array_equal(self.values, other.values)

    @cached_property
    def outputs(self) -> Integers:
        """The distinct outputs, ascending."""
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
        """For each x, the place of f(x) in `outputs`: f again, in small numbers."""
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
        """Whether a look-up table over all 2^m outputs is cheaper than sorting."""
        return self.m <= self.n + 2


def first_break(table: TruthTable, mask: int) -> int | None:
    """The first x with f(x) != f(x ^ mask)."""
    differs = table.values != xor_shifted(table.values, mask)
    first = int(differs.argmax())
    return first if differs[first] else None


def input_bits(outputs: int) -> int:
    """The n of a table with this many outputs."""
    if not is_power_of_two(outputs):
        raise SimongaError(
            "missing-rows",
            f"found {counted(outputs, 'output')}, but a table has 2, 4, 8, ... of them: the next "
            f"size is {max(2, 1 << outputs.bit_length()):,}, with f({outputs}) the first "
            "one missing",
        )
    return outputs.bit_length() - 1


def _distinct_wide(values: Integers, m: int) -> Integers:
    """Python's integers hash and sort slowly, and their leading bits nearly always suffice."""
    leading = np.right_shift(values, m - 64, out=np.empty(len(values), np.uint64), casting="unsafe")
    _, first, group_of = np.unique(leading, return_index=True, return_inverse=True)
    distinct = values[first]
    others = values[distinct[group_of] != values]
    if not len(others):
        return distinct
    return np.fromiter(sorted([*distinct.tolist(), *set(others.tolist())]), object)


def _whole_numbers(values: object) -> Integers:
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
    numbers = [_whole_number(value, f"f({x})") for x, value in enumerate(values)]
    return unsigned_array(numbers) if numbers else np.empty(0, np.uint8)


def _whole_number(value: object, name: str) -> int:
    if isinstance(value, int | np.integer | np.bool_) and value >= 0:
        return int(value)
    if isinstance(value, str) and value and not value.strip("01"):
        return int(value, 2)
    cause = f"{name} is {quote(str(value))}; give an integer, 0 or more, or a string of bits"
    raise SimongaError("bad-value", cause)


def _in_order_of_index(series: Any) -> Any:
    """A pandas Series is a mapping from its index, which may only be the rows' old labels."""
    labels, y = np.asarray(series.index), np.asarray(series)
    is_numbers = labels.dtype.kind in "iu"
    if not len(y) or (is_numbers and np.array_equal(labels, np.arange(len(y)))):
        return y
    counts_from_1 = is_numbers and np.array_equal(labels, np.arange(1, len(y) + 1))
    is_named_x = is_numbers and is_input(str(series.index.name)) and not counts_from_1
    if is_named_x and labels.max() >= len(y) and not "".join(map(str, labels)).strip("01"):
        # pandas reads the bit strings of a CSV as decimal numbers.
        return _in_order_of_x(list(map(str, labels)), y.tolist())
    keys = [] if is_numbers else list(map(_bits_of_label, labels.tolist()))
    is_bits = bool(keys) and all(isinstance(key, str) and not key.strip("01") for key in keys)
    is_x = is_bits or is_named_x
    try:
        ordered = _by_number(labels, y) if is_numbers else _in_order_of_x(keys, y.tolist())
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
    """The levels of an index are the bits of one label."""
    if not isinstance(label, tuple):
        return label
    return "".join(str(int(level) if isinstance(level, bool) else level) for level in label)


def _by_number(x: Integers, y: Any) -> Any:
    """NumPy puts the outputs in order far faster than a dict, if each x stands once."""
    if 0 <= x.min() <= x.max() < len(x):
        places = np.full(len(x), -1, np.int32)
        places[x] = np.arange(len(x), dtype=np.int32)
        if places.min() >= 0:
            return y.take(places)
    return _in_order_of_x(x.tolist(), y.tolist())


def _in_order_of_x(keys: list[Any], values: list[Any]) -> list[int | str]:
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


def described(table: TruthTable, expect: str | None, reading: Reading | None) -> TruthTable:
    """The same function with another description, without checking its values again."""
    twin = object.__new__(TruthTable)
    vars(twin).update(vars(table), expect=expect, reading=reading)
    return twin


def with_notes(table: TruthTable, notes: Iterable[str], columns: Iterable[str] = ()) -> TruthTable:
    old = table.reading
    assert old
    reading = replace(old, notes=(*old.notes, *notes), columns=(*old.columns, *columns))
    return described(table, table.expect, reading)
