"""A column's cells as digits, and what those digits look like as a whole."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from simonga.bits import Integers
from simonga.errors import counted, quote
from simonga.limits import MAX_OUTPUT_BITS
from simonga.names import bus_width
from simonga.read.sheet.cells import EXACT_FLOATS, digits_of, is_pattern, left_open
from simonga.read.sheet.columns import Column
from simonga.read.sheet.digits import Digits
from simonga.table import RADIX_NAMES

_PREFIXED = re.compile(r"0x(?=[0-9a-f]+$)|0b(?=[01]+$)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]000")
_POWER_OR_ZERO = re.compile(r"-0(?:\.0+)?|(?:0|[1-9][0-9]{0,15})[eE]\+?[0-9]{1,2}")
_CELLS_AT_ONCE = 1 << 14

# This is a cell's row and its text.
Found = tuple[int, str]


class Numerals:
    """A column's cells as digits, with a summary of their lengths, radix and prefix.

    The column must be `tidy`, and have no wildcards. `given` is the radix of cells that lack a
    prefix, and `takes_radix` says that the option --radix can give it. `prefix` is the "0b" or "0x"
    that the cells had. The other attributes sum up the `Digits` in `parts`.
    """

    def __init__(self, column: Column, given: int | None = None, takes_radix: bool = False) -> None:
        if len(longest := max(column.loose_cells, key=len, default="")) > MAX_OUTPUT_BITS + 2:
            cause = f"a value has {len(longest):,} digits; the limit is {MAX_OUTPUT_BITS} bits"
            raise column.error_at(longest, "limit", cause)
        self.column, self.prefix = _with_one_prefix(column, given, takes_radix)
        self.parts: list[Digits] = []
        for part in self.column.parts:
            if isinstance(part, Digits):
                self.parts.append(part)
                continue
            bare = [cell[len(self.prefix) :] for cell in part]
            for at in range(0, len(bare), _CELLS_AT_ONCE):
                self.parts.append(Digits.from_cells(bare[at : at + _CELLS_AT_ONCE], self.prefix))
        # Where one length is broadcast to all cells, it is looked at once.
        lengths = [p.lengths if p.lengths.strides[0] else p.lengths[:1] for p in self.parts]
        self.shortest = min(int(some.min()) for some in lengths)
        self.longest = max(int(some.max()) for some in lengths)
        self.radix = max(part.radix for part in self.parts)
        self.padded = any(part.padded for part in self.parts)
        # Numbers in code have no leading zeros.
        self.typed = column.typed and not self.padded
        self.others = sum(part.others for part in self.parts)
        self.long_bits = sum(part.long_bits for part in self.parts)

    @property
    def looks_mistyped(self) -> bool:
        """Tell whether the column is bit strings, but for a few cells with other digits."""
        padded_bits = self.padded and self.shortest >= 3 and self.long_bits >= self.others == 1
        return not self.prefix and (padded_bits or 0 < 3 * self.others <= self.long_bits)

    def numbers(self, radix: int) -> Integers:
        self.refuse(self.above(radix), f"{{}} is not {RADIX_NAMES[radix]}")
        return np.concatenate([part.numbers(radix) for part in self.parts])

    def above(self, radix: int) -> Iterator[Found]:
        """Yield the row and the text of each cell that has a digit which this radix lacks."""
        digits = "0123456789abcdef"[:radix]
        return self._find(lambda cell: cell.strip(digits), lambda part: part.radix > radix)

    def typos(self) -> Iterator[Found]:
        """Yield the cells that a slip keeps from being bits, if the column looks mistyped."""
        for row, cell in self.above(2) if self.looks_mistyped else ():
            if len(cell) > 1 and len(re.sub("[01]", "", cell)) in (1, len(cell) // 2):
                yield row, cell

    def longer(self, length: int) -> Iterator[Found]:
        return self._find(lambda cell: len(cell) > length, lambda p: p.lengths.max() > length)

    def uneven(self) -> Iterator[Found]:
        """Yield the row and the text of each cell whose length differs from the commonest."""
        if self.shortest < self.longest:
            usual = np.argmax(
                sum(np.bincount(p.lengths, None, self.longest + 1) for p in self.parts)
            )
            yield from self._find(lambda c: len(c) != usual, lambda p: (p.lengths != usual).any())

    def refuse(self, cells: Iterator[Found], cause: str) -> None:
        """Raise an error at the first of these cells, if there is one.

        That cell is quoted in place of the {} in `cause`.
        """
        for row, cell in cells:
            raise self.column.places.error("bad-value", cause.replace("{}", quote(cell)), row)

    def refuse_uneven(self, fix: str) -> None:
        for row, cell in self.uneven():
            usual = self.longest + self.shortest - (bits := len(cell) - len(self.prefix))
            cause = f"{{}} has {counted(bits, 'bit')} where others have {usual}; {fix}"
            self.refuse(iter([(row, cell)]), cause)

    def _find(
        self, is_odd: Callable[[str], object], within: Callable[[Digits], object]
    ) -> Iterator[Found]:
        start = 0
        for part in self.parts:
            cells = enumerate(part.cells() if within(part) else (), start)
            yield from (found for found in cells if is_odd(found[1].removeprefix(self.prefix)))
            start += len(part)


def tidy(column: Column, role: str, is_hex: bool = False) -> Column:
    """Return the column with every cell as its plain digits, or refuse a cell that is unclear.

    The digits are in lower case, and true and false become 1 and 0. With `is_hex`, a column of only
    F is fifteen and not false. An error calls the cell by its `role`, such as "output".
    """
    column = _written_out(column) if column.typed else column
    loose, spelling = column.loose_cells, {}
    if re.fullmatch("[0-9]*", "".join(loose)) and "" not in loose:
        return column
    for cell in loose:
        try:
            spelling[cell] = digits_of(cell, role, column.typed)
        except ValueError as fault:
            raise column.error_at(cell, "bad-value", str(fault)) from None
    for cell in filter(_THOUSANDS.fullmatch, loose if any(map(str.isdigit, loose)) else ()):
        cause = f"{quote(cell)} may have a thousands separator; write plain digits"
        raise column.error_at(cell, "ambiguous", cause)
    # F is false beside T, and fifteen beside other hex digits.
    if {"t", "f"} & (kinds := set(spelling.values())) and kinds <= set("tf01x-"):
        column = replace(column, parts=[list(column.cells())])
        kinds = {spelling.setdefault(cell, cell) for cell in column.loose_cells}
    is_hex = is_hex or (bus_width(column.name) or 0) > 1
    if kinds <= set("tf01x-" if "t" in kinds else "" if is_hex else "fx-"):
        spelling = {cell: {"t": "1", "f": "0"}.get(bit, bit) for cell, bit in spelling.items()}
    for cell in (cell for cell, digits in spelling.items() if digits == "t"):
        raise column.error_at(cell, "bad-value", f"{quote(cell)} stands among numbers")
    parts = [[spelling[c] for c in p] if isinstance(p, list) else p for p in column.parts]
    # NumPy's savetxt writes numbers so.
    is_real = all(re.search(r"\.\d+e[-+]", cell) for cell in loose)
    return replace(column, parts=parts, typed=column.typed or is_real)


def _written_out(column: Column) -> Column:
    """Rewrite cells such as -0 and 1e2, in a column of numbers, as 0 and 100.

    The column stays as it is if other cells show it to be hex.
    """
    runs = [p for p in column.parts if isinstance(p, Digits) and p.radix == 16 and not p.prefix]
    cells = column.cells() if runs else column.loose_cells
    odd = {cell for cell in cells if re.fullmatch(r"(?i)-0\.?0*|\d*[a-f]\+?[\da-f]*", cell)}
    if not odd or not all(map(_POWER_OR_ZERO.fullmatch, odd)):
        return column
    # Numbers that are too large to be exact are then refused for their lost digits.
    spelt = {c: f"{x:.0f}" if (x := abs(float(c))) < EXACT_FLOATS else f"{x:g}" for c in odd}
    return replace(column, parts=[[spelt.get(cell, cell) for cell in column.cells()]])


def has_wildcards(column: Column, role: str) -> bool:
    """Tell whether a tidy column has open bits, written x or -, and refuse them if it may not.

    Only inputs of one length may have them.
    """
    marked = [c for c in column.loose_cells if ("x" in c or "-" in c) and not _PREFIXED.match(c)]
    if not marked and all(map(_PREFIXED.match, column.loose_cells)):
        return False
    marked = marked or [cell for cell in column.loose_cells if "x" in cell]
    cells = set(column.cells() if marked else ())
    if role == "input" and len(set(map(len, cells))) == 1 and is_pattern("".join(cells)):
        return True
    for cell in (cell for cell in marked if not _PREFIXED.match(cell)):
        cause = f"the input {quote(cell)} has wildcards, so all inputs must be bits of one length"
        if re.fullmatch("-[01]+", cell):
            cause = f"the {role} {quote(cell)} is negative"
        elif role != "input":
            cause = left_open(cell) if role == "output" else f"the {role} {quote(cell)} is not bits"
        raise column.error_at(cell, "bad-value", cause)
    return False


def bits_in(column: Column) -> int:
    """Count the bits that a column adds when it is joined to others, by its name or its cells."""
    lengths = Counter(map(len, tidy(column, "value").head))
    return bus_width(column.name) or lengths.most_common(1)[0][0]


def _with_one_prefix(column: Column, radix: int | None, takes_radix: bool) -> tuple[Column, str]:
    prefixes = {cell[:2] if _PREFIXED.match(cell) else "" for cell in column.loose_cells}
    prefixes |= {part.prefix for part in column.parts if isinstance(part, Digits)}
    if len(prefixes) == 1:
        return column, prefixes.pop()
    column = replace(column, parts=[list(column.cells())])
    bare = [cell for cell in column.loose_cells if not _PREFIXED.match(cell)]
    # 0b10 is also four hex digits.
    if "0x" not in prefixes and (radix == 16 or re.search("[a-f]", "".join(bare))):
        return column, ""
    for cell in bare:
        if cell.strip("0123456789abcdef"[: radix or 10]) or (not radix and len(cell) > 1):
            cure = "add it, or pass its --radix" if takes_radix else "add it"
            cause = f"{quote(cell)} has no prefix, but other cells do; {cure}"
            raise column.error_at(cell, "ambiguous", cause)
    spell = hex if "0x" in prefixes else bin
    cells = [
        c if c.startswith(spell(0)[:2]) else spell(int(c, 0 if _PREFIXED.match(c) else radix or 10))
        for c in column.cells()
    ]
    return replace(column, parts=[cells]), spell(0)[:2]
