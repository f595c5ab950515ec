"""From columns of cells to the numbers of the inputs and of the outputs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from simonga.bits import needed_width, pack_digits
from simonga.errors import counted, quote
from simonga.formats.cells import left_open
from simonga.formats.digits import side_by_side
from simonga.formats.names import bus_width
from simonga.formats.options import ReadOptions
from simonga.formats.plan.coverage import Field
from simonga.formats.plan.numerals import (
    Numerals,
    has_wildcards,
    numerals,
    tidy,
    with_exponents_written_out,
)
from simonga.formats.sheet import Column
from simonga.limits import check_size

_FIXED_BITS = str.maketrans("x-", "00")
_OPEN_BITS = str.maketrans("1x-", "011")
# Decimal numbers this long are hardly ever made of 0 and 1 alone.
_TELLING_LENGTH = 4


def read_inputs(columns: Sequence[Column]) -> Field:
    """In the only radix in which their digits can cover 0..2^n - 1."""
    columns = [tidy(column, "input") for column in columns]
    if len(columns) > 1:
        return _side_by_side(columns, "input")
    if has_wildcards(columns[0], "input"):
        return _patterns(columns[0])
    found = numerals(columns[0])
    if found.looks_mistyped and not found.prefix:
        _refuse_typo(found, "the input {} is not binary, though the others are")
    return _field(found, found.radix)


def read_outputs(
    columns: Sequence[Column], inputs: Field | None, options: ReadOptions, among_bits: bool
) -> Field:
    """`among_bits` says that the inputs stand one bit in each column."""
    is_hex = len(columns) == 1 and 16 in (options.radix, inputs and inputs.radix)
    columns = [tidy(column, "output", is_hex) for column in columns]
    for column in columns:
        if has_wildcards(column, "output"):
            cell = next(cell for cell in column.loose_cells if cell.strip("01"))
            raise column.error_at(cell, "bad-value", left_open(cell))
    if len(columns) > 1:
        return _side_by_side(columns, "output")
    found = numerals(columns[0], options.radix)
    field = (
        _field(found, found.radix)
        if found.prefix
        else _bare_outputs(found, inputs, options, among_bits)
    )
    bus = bus_width(columns[0].name) or 0
    if bus and needed_width(field.values) > bus:
        note = f"some outputs are wider than the {counted(bus, 'bit')} that their header gives"
        field = replace(field, notes=(*field.notes, note))
    return replace(field, width=max(field.width, bus))


def _bare_outputs(
    found: Numerals, inputs: Field | None, options: ReadOptions, among_bits: bool
) -> Field:
    typed = found.column.typed
    if among_bits and not options.radix and found.longest == found.others == 1:
        cause = "the output {} is not a bit; correct it, or pass --radix 10"
        found.refuse(lambda cell: cell.strip("01"), lambda part: part.others, cause)
    radix = options.radix or (16 if _is_hex_bus(found) else None)
    if found.radix == 16 and radix != 16 and (typed or not (inputs and inputs.radix == 16)):
        found = with_exponents_written_out(found)
    is_guessed = radix is None and not typed
    if is_guessed and found.looks_mistyped:
        fix = "correct it, or pass --radix 10 or 16"
        _refuse_typo(found, f"the output {{}} is not binary, though the others are; {fix}")
    radix = radix or _output_radix(found, inputs)
    # A spreadsheet drops all leading zeros or none.
    if radix == found.radix == 2 and found.padded and not options.output_bits:
        found.refuse_uneven("add the missing zeros, or pass --output-bits")
    field = _field(found, radix)
    if is_guessed and radix > 2 and found.long_bits and not found.others:
        doubt = "the outputs hold only the digits 0 and 1; if they are bit strings, pass --radix 2"
        return replace(field, notes=(doubt,))
    return field


def _output_radix(found: Numerals, inputs: Field | None) -> int:
    """The inputs' radix, unless the outputs' own cells show otherwise."""
    if found.radix == 16:
        return 16
    if found.column.typed and not (inputs and inputs.zeros_dropped) and not found.padded:
        return 10
    followed = inputs.radix if inputs else 2
    if found.others:
        return 16 if followed == 16 else 10
    return 2 if found.padded or found.longest >= _TELLING_LENGTH else followed


def _field(found: Numerals, radix: int) -> Field:
    """Bit strings keep their written width; other numbers are as wide as the largest."""
    values = found.numbers(radix)
    if radix == 2:
        return Field(values, found.longest, 2, found.shortest < found.longest and not found.prefix)
    return Field(values, needed_width(values), radix)


def _patterns(column: Column) -> Field:
    width, bus = len(column.head[0]), bus_width(column.name)
    check_size(width, line=column.places.line_of(0))
    text = "".join(column.cells())
    fixed, open_bits = (
        pack_digits(np.frombuffer(text.translate(kind).encode(), np.uint8).reshape(-1, width))
        for kind in (_FIXED_BITS, _OPEN_BITS)
    )
    note = (
        f"{quote(column.name or '')} has {bus} bits, but its cells were read as {width}; "
        "write a digit for each bit"
    )
    return Field(fixed, width, 2, open_bits=open_bits, notes=(note,) * (bus not in (None, width)))


def _side_by_side(columns: Sequence[Column], role: str) -> Field:
    """Columns of bits and buses as one number."""
    fields = [_bus(column, role) for column in columns]
    widths = [field.width for field in fields]
    line = columns[0].places.line_of(0)
    check_size(*((sum(widths), 1) if role == "input" else (1, sum(widths))), line)
    open_bits = None
    if any(field.open_bits is not None for field in fields):
        masks = [0 * f.values if f.open_bits is None else f.open_bits for f in fields]
        open_bits = side_by_side(masks, widths)
    values = side_by_side([field.values for field in fields], widths)
    notes = tuple(note for field in fields for note in field.notes)
    return Field(values, sum(widths), 2, open_bits=open_bits, notes=notes)


def _bus(column: Column, role: str) -> Field:
    if has_wildcards(column, role):
        return _patterns(column)
    found, width = numerals(column), bus_width(column.name)
    if width:
        values = found.numbers(found.radix if found.prefix else 16 if _is_hex_bus(found) else 2)
        if int(values.max()) >> width:
            cause = f"the {role} does not fit the {counted(width, 'bit')} that its header gives"
            raise column.places.error("bad-value", cause, int(values.argmax()))
        return Field(values, width, 2)
    cause = (
        f"{{}} is not bits, as it must be where several columns form the {role}; --{role}s "
        "picks them"
    )
    found.refuse(
        lambda cell: cell.strip("01") or found.prefix == "0x", lambda part: part.radix > 2, cause
    )
    found.refuse_uneven("write them all at one length")
    return _field(found, 2)


def _is_hex_bus(found: Numerals) -> bool:
    """Logisim writes a bus with a digit for each bit, or for each four."""
    width = bus_width(found.column.name) or 0
    return width > 1 and found.shortest == found.longest == (width + 3) // 4


def _refuse_typo(found: Numerals, cause: str) -> None:
    """Among bit strings, one wrong character must not turn the whole column into decimal."""

    def is_typo(cell: str) -> bool:
        return len(cell) > 1 and len(cell) - cell.count("0") - cell.count("1") in (
            1,
            len(cell) // 2,
        )

    found.refuse(is_typo, lambda part: part.others, cause)
