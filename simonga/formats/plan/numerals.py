"""A column's cells as digits, and what those digits look like as a whole."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from simonga.bits import Integers
from simonga.errors import Code, quote
from simonga.formats.cells import EXACT_FLOATS, digits_of, is_pattern, left_open
from simonga.formats.digits import Digits
from simonga.formats.names import bus_width
from simonga.formats.sheet import Column
from simonga.limits import MAX_OUTPUT_BITS
from simonga.table import RADIX_NAMES

_PREFIXED = re.compile(r"0x(?=[0-9a-f]+$)|0b(?=[01]+$)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]000")
_EXPONENT = re.compile(r"([1-9]\d{0,15})e\+?(\d\d?)", re.IGNORECASE)
_CELLS_AT_ONCE = 1 << 14


@dataclass(frozen=True)
class Numerals:
    """`prefix` is the "0b" or "0x" that the cells had, if any."""

    column: Column
    parts: Sequence[Digits]
    prefix: str

    @cached_property
    def shortest(self) -> int:
        return min(int(lengths.min()) for lengths in self._lengths())

    @cached_property
    def longest(self) -> int:
        return max(int(lengths.max()) for lengths in self._lengths())

    def _lengths(self) -> Iterator[Integers]:
        """Of each part. Where one length is broadcast to all cells, it stands once."""
        return (p.lengths if p.lengths.strides[0] else p.lengths[:1] for p in self.parts)

    @property
    def radix(self) -> int:
        """The lowest that fits every cell."""
        return max(part.radix for part in self.parts)

    @property
    def padded(self) -> bool:
        return any(part.padded for part in self.parts)

    @property
    def others(self) -> int:
        return sum(part.others for part in self.parts)

    @property
    def long_bits(self) -> int:
        return sum(part.long_bits for part in self.parts)

    @property
    def looks_mistyped(self) -> bool:
        """Bit strings, but for a few cells."""
        padded_bits = self.padded and self.shortest >= 3 and self.long_bits >= self.others == 1
        return padded_bits or 0 < 3 * self.others <= self.long_bits

    def numbers(self, radix: int) -> Integers:
        digits = "0123456789abcdef"[:radix]
        fault = f"{{}} is not {RADIX_NAMES[radix]}"
        self.refuse(lambda cell: cell.strip(digits), lambda part: part.radix > radix, fault)
        return np.concatenate([part.numbers(radix) for part in self.parts])

    def refuse(
        self,
        is_odd: Callable[[str], object],
        within: Callable[[Digits], object],
        cause: str,
        code: Code = "bad-value",
    ) -> None:
        """Raise an error at the first odd cell in these parts, which is quoted in place of {}."""
        bare = replace(self.column, parts=self.parts)
        if found := bare.find(lambda cell: is_odd(cell.removeprefix(self.prefix)), within):
            raise self.column.places.error(code, cause.replace("{}", quote(found[1])), found[0])

    def refuse_uneven(self, fix: str) -> None:
        if self.shortest < self.longest:
            counts = sum(np.bincount(p.lengths, minlength=self.longest + 1) for p in self.parts)
            usual = int(np.argmax(counts))
            bare = replace(self.column, parts=self.parts)
            row, cell = bare.find(
                lambda c: len(c) != usual, lambda p: (p.lengths != usual).any()
            ) or (0, "")
            cause = (
                f"{quote(cell)} has {len(cell):,} bit{'s' * (len(cell) > 1)} where others "
                f"have {usual}; {fix}"
            )
            raise self.column.places.error("bad-value", cause, row)


def tidy(column: Column, role: str, is_hex: bool = False) -> Column:
    """The column with every cell as its digits: lower case, and 1 and 0 for true and false."""
    loose = column.loose_cells
    text = "".join(loose)
    if text.isascii() and text.isdigit() and "" not in loose:
        return column
    spelling = {}
    for cell in loose:
        try:
            spelling[cell] = digits_of(
                _written_out(cell) if column.typed and "+" in cell else cell, role
            )
        except ValueError as fault:
            raise column.error_at(cell, "bad-value", str(fault)) from None
    thousands = list(filter(_THOUSANDS.fullmatch, spelling))
    if thousands and any(map(str.isdigit, spelling)):
        cause = f"{quote(thousands[0])} may have a thousands separator; write plain digits"
        raise column.error_at(thousands[0], "ambiguous", cause)

    # F is false beside T, and fifteen beside other hex digits.
    runs = [part for part in column.parts if isinstance(part, Digits)]
    kinds = set(spelling.values())
    if kinds <= set("tf01x-"):
        kinds |= {cell for run in runs for cell in run.cells()} if kinds & set("tf") else set()
    is_hex = is_hex or (bus_width(column.name) or 0) > 1
    if kinds <= set("tf01x-" if "t" in kinds else "" if is_hex else "fx-"):
        if kinds & set("tf"):
            column = replace(column, parts=[list(column.cells())])
        truth = {"t": "1", "f": "0"}
        spelling = {c: truth.get(bit := spelling.get(c, c), bit) for c in column.loose_cells}
    elif "t" in kinds:
        cell = next(cell for cell, digits in spelling.items() if digits == "t")
        raise column.error_at(cell, "bad-value", f"{quote(cell)} stands among numbers")
    parts = [
        [spelling[c] for c in part] if isinstance(part, list) else part for part in column.parts
    ]
    # NumPy's savetxt writes numbers so.
    is_real = all(re.search(r"\.\d+e[-+]", cell) for cell in loose)
    return replace(column, parts=parts, typed=column.typed or is_real)


def has_wildcards(column: Column, role: str) -> bool:
    """Whether x and - in a tidy column are open bits, as opposed to parts of 0x1 and -1."""
    marked = [cell for cell in column.loose_cells if "x" in cell or "-" in cell]
    if all(map(_PREFIXED.match, column.loose_cells)) or not marked:
        return False
    cells = set(column.cells())
    if is_pattern("".join(cells)) and len(set(map(len, cells))) == 1:
        return True
    for cell in marked:
        if re.fullmatch("-[01]+", cell):
            raise column.error_at(cell, "bad-value", f"the {role} {quote(cell)} is negative")
        if not _PREFIXED.match(cell):
            cause = (
                f"the input {quote(cell)} has wildcards, so all inputs must be bits of one length"
            )
            raise column.error_at(cell, "bad-value", left_open(cell) if role == "output" else cause)
    return False


def usual_length(cells: Sequence[str]) -> int:
    return Counter(map(len, cells)).most_common(1)[0][0]


def numerals(column: Column, radix: int | None = None) -> Numerals:
    """Of a tidy column without wildcards. `radix` is that of cells which lack a prefix."""
    if len(longest := max(column.loose_cells, key=len, default="")) > MAX_OUTPUT_BITS + len("0b"):
        cause = f"a value has {len(longest):,} digits; the limit is {MAX_OUTPUT_BITS} bits"
        raise column.error_at(longest, "limit", cause)
    prefixes = {_prefix(cell) for cell in column.loose_cells}
    prefixes |= {part.prefix for part in column.parts if isinstance(part, Digits)}
    if len(prefixes) > 1:
        column, prefixes = _with_one_prefix(replace(column, parts=[list(column.cells())]), radix)
    (prefix,) = prefixes
    parts = chain.from_iterable(
        [part]
        if isinstance(part, Digits)
        else (
            Digits.from_cells(
                [cell[len(prefix) :] for cell in part[at : at + _CELLS_AT_ONCE]], prefix
            )
            for at in range(0, len(part), _CELLS_AT_ONCE)
        )
        for part in column.parts
    )
    return Numerals(column, list(parts), prefix)


def with_exponents_written_out(found: Numerals) -> Numerals:
    """If all that makes a column hex is cells such as 1e5, numbers are powers of ten."""
    lettered = (
        c for part in found.parts if part.radix == 16 for c in part.cells() if not c.isdigit()
    )
    head = [cell for cell in found.column.head if not cell.isdigit()]
    if not all(map(_EXPONENT.fullmatch, chain(head, lettered))):
        return found
    if found.column.typed:
        cells = [_written_out(cell) for cell in found.column.cells()]
        found = numerals(replace(found.column, parts=[cells]))
    cause = "{} may be a power of ten; write it out, or pass --radix 16"
    is_short = re.compile(r"\d+e\d+" if found.column.typed else r"[1-9]e\d+").fullmatch
    found.refuse(is_short, lambda part: part.radix == 16, cause, "ambiguous")
    return found


def _written_out(cell: str) -> str:
    power = _EXPONENT.fullmatch(cell)
    value = int(power[1]) * 10 ** int(power[2]) if power else None
    return str(value) if value and value <= EXACT_FLOATS else cell


def _prefix(cell: str) -> str:
    return cell[:2] if _PREFIXED.match(cell) else ""


def _with_one_prefix(column: Column, radix: int | None) -> tuple[Column, set[str]]:
    cells = list(column.cells())
    bare = [cell for cell in cells if not _prefix(cell)]
    is_hex = any(cell.startswith("0x") for cell in cells)
    # 0b10 is also four hex digits.
    if not is_hex and (radix == 16 or any(re.search("[a-f]", cell) for cell in bare)):
        return column, {""}
    for cell in bare:
        if not radix and not (cell.isdigit() and len(cell) == 1):
            cause = f"{quote(cell)} has no prefix, but other cells do; add it, or pass --radix"
            raise column.error_at(cell, "ambiguous", cause)
        if cell.strip("0123456789abcdef"[: radix or 10]):
            raise column.error_at(
                cell, "bad-value", f"{quote(cell)} is not {RADIX_NAMES[radix or 10]}"
            )
    spell = hex if is_hex else bin
    cells = [
        cell
        if _prefix(cell) == spell(0)[:2]
        else spell(int(cell, 0 if _prefix(cell) else radix or 10))
        for cell in cells
    ]
    return replace(column, parts=[cells]), {spell(0)[:2]}
