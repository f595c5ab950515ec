"""The judge, which holds whatever a reading proposes to the same three tests.

1. The inputs cover 0 to 2^n - 1.
2. Every line is accounted for.
3. The cells in a column are alike.

The first proposal that passes wins, with a warning if it was not the only one.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, counted, quote
from simonga.read.options import ReadOptions
from simonga.read.sheet import names
from simonga.read.sheet.columns import Sheet
from simonga.read.sheet.numerals import Found, Numerals, has_wildcards, tidy
from simonga.read.sheet.strays import account_for_lines
from simonga.read.tables.coverage import Field, covered_table
from simonga.read.tables.guessed import values
from simonga.read.tables.guessed.doubts import doubts_about
from simonga.read.tables.guessed.plans import Plan, Selection, are_single_bits
from simonga.table import RADIX_NAMES, TruthTable, with_notes

_FEW = 16
_WHICH = "--layout rows, --layout columns or --inputs says which is meant"


def judge(
    guesses: Sequence[Callable[[Selection], Iterator[Plan]]], sheet: Sheet, options: ReadOptions
) -> TruthTable:
    notes, columns = sheet.notes + account_for_lines(sheet), Selection(sheet, options)
    winner, errors = None, []
    for plan in (plan for guess in guesses for plan in guess(columns)):
        try:
            table = _tested(plan, columns)
        except SimongaError as error:
            errors.append(error)
        else:
            if not winner and any(map(_is_about_coverage, errors)):
                notes.append(f"read as {plan.layout}, as a likelier reading fails; {_WHICH}")
            elif winner and winner != table:
                notes.append(f"another reading fits too, as {plan.layout}; {_WHICH}")
            winner = winner or table
        if not plan.is_a_guess:
            break
    if winner:
        return with_notes(winner, notes)
    # The first that came as far as test 1, or else the first.
    furthest = max(errors or [columns.grid_error()], key=_is_about_coverage)
    suspect = sheet.frame.suspect(lacks_a_row=True) if furthest.code == "missing-rows" else None
    if _is_about_coverage(furthest) and _may_be_outputs_alone(columns):
        every = f"--outputs 1-{len(columns.every)}"
        furthest.cause += f"; if each row is the bits of one output, in order of x, pass {every}"
    raise suspect.fault() if suspect else furthest


def _may_be_outputs_alone(columns: Selection) -> bool:
    every = columns.every
    is_unsaid = not columns.options.picks_columns and not any(column.name for column in every)
    return (
        is_unsaid and len(every) > 1 and is_power_of_two(every[0].size) and are_single_bits(every)
    )


def _is_about_coverage(error: SimongaError) -> bool:
    return error.code in ("missing-rows", "conflict")


def _tested(plan: Plan, columns: Selection) -> TruthTable:
    inputs = values.read_inputs(plan.inputs) if plan.inputs else None
    outputs = _alike_outputs(plan, inputs, columns.options)
    doubts, places = doubts_about(inputs, outputs, plan, columns), plan.outputs[0].places
    try:
        table = covered_table(inputs, outputs, columns.options.output_bits, plan.layout, places)
    except SimongaError as error:
        if plan.is_a_guess and inputs:
            doubts.append(
                f"took {counted(len(plan.inputs), 'column')} for x; --inputs chooses others"
            )
        error.cause += f" ({doubts[0]})" if doubts else ""
        raise
    return with_notes(table, [*plan.notes, *doubts], plan.bit_names())


def _alike_outputs(plan: Plan, inputs: Field | None, options: ReadOptions) -> Field:
    """Test 3. One slip must not change how all the other outputs are read."""
    if len(plan.outputs) > 1:
        return values.bits_field(plan.outputs, "output")
    column = tidy(plan.outputs[0], "output", 16 in (options.radix, inputs and inputs.radix))
    has_wildcards(column, "output")
    found, notes = Numerals(column, options.radix), []
    radix = found.radix if found.prefix else options.radix or values.output_radix(found, inputs)
    # A spreadsheet drops all leading zeros or none.
    are_bit_strings = radix == found.radix == 2 and found.padded and not found.prefix
    if are_bit_strings and not options.output_bits:
        found.refuse_uneven("add the missing zeros, or pass --output-bits")
    if not (found.prefix or options.radix or values.is_hex_bus(found)):
        if len(plan.inputs) > 1 and found.longest == found.others == 1:
            found.refuse(
                found.above(2), "the output {} is not a bit; correct it, or pass --radix 10"
            )
        if not found.typed:
            cause = "the output {} is not binary, though the others are"
            found.refuse(found.typos(), f"{cause}; correct it, or pass --radix 10 or 16")
        notes = _doubt_about_the_radix(found, inputs, radix)
    field, bus = values.number_field(found, radix), names.bus_width(column.name) or 0
    if bus and int(field.values.max()) >> bus:
        notes.append(f"some outputs are wider than their header's {counted(bus, 'bit')}; widen it")
    return replace(field, width=max(field.width, bus), notes=tuple(notes))


def _doubt_about_the_radix(found: Numerals, inputs: Field | None, radix: int) -> list[str]:
    for row, cell in _unlike_cells(found, inputs, radix)[:1]:
        if re.fullmatch(r"[1-9]e\d+", cell):
            cause = f"{quote(cell)} may be a power of ten; write it out, or pass --radix 16"
            raise found.column.places.error("ambiguous", cause, row)
        odd = f"{quote(cell)} at {found.column.places.name(row)} is unlike the other outputs"
        return [
            f"{odd}, which were read as {RADIX_NAMES[radix]}; correct it, or pass --radix {radix}"
        ]
    is_padded_alike = inputs and found.shortest == found.longest > 2
    could_be_bits = found.long_bits and (is_padded_alike or not found.typed)
    if radix > 2 and could_be_bits and not found.others:
        fix = "pass --radix 2 if they are bits, or else --radix 10"
        return [f"the outputs use only the digits 0 and 1; {fix}"]
    return []


def _unlike_cells(found: Numerals, inputs: Field | None, radix: int) -> list[Found]:
    """Cells that alone decide the radix or the width."""
    followed = inputs.radix if inputs else 2
    if found.radix == 16 != followed:
        # In true hex, letters are many and mix with digits. In 'bad' and 1e5 they are no digits.
        odd = list(islice(found.above(10), _FEW))
        are_words = all(re.fullmatch(r"[a-f]{2,}|[1-9]e\d+", cell) for _, cell in odd)
        return odd if len(odd) == 1 or are_words else []
    is_bits_otherwise = followed == 2 or found.padded or found.longest >= values.TELLING_LENGTH
    has_bit_strings = found.long_bits and not found.typed
    if found.others == 1 and has_bit_strings and is_bits_otherwise:
        return list(found.above(2))
    if radix != 2 or (inputs and inputs.zeros_dropped):
        return []
    odd = list(islice(found.uneven(), 2))
    return odd if len(odd) == 1 or followed > 2 else []
