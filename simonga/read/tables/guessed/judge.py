"""The judge holds every plan that a reading proposes to the same three tests.

1. The inputs cover 0 to 2^n - 1.
2. Every line is accounted for.
3. The cells in a column are alike.

The first plan that passes wins, with a warning if it was not the only one.

>>> from simonga.read.tables.guessed import layouts
>>> sheet = Selection.of("1 0", "11 10").sheet
>>> judge([layouts.outputs_alone, layouts.two_columns], sheet, ReadOptions()).values.tolist()
[2, 3]
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from simonga import names
from simonga.bits import is_power_of_two
from simonga.errors import SimongaError, counted, quote
from simonga.read.options import ReadOptions
from simonga.read.sheet.columns import Sheet
from simonga.read.sheet.numerals import Found, Numerals, has_wildcards, tidy
from simonga.read.sheet.strays import account_for_lines
from simonga.read.tables.coverage import Field, covered_table
from simonga.read.tables.guessed import named, restating, values
from simonga.read.tables.guessed.doubts import doubts_about
from simonga.read.tables.guessed.hidden_columns import doubts_about_hidden_columns
from simonga.read.tables.guessed.plans import WHICH_OUTPUTS, Plan, Selection, are_single_bits
from simonga.table import RADIX_NAMES, TruthTable, with_notes

_FEW = 16
_WHICH = "pass --layout rows, --layout columns or --inputs to say which is meant"


Guess = Callable[[Selection], Iterator[Plan]]


class _Passed(NamedTuple):
    plan: Plan
    table: TruthTable

    @property
    def repeats_rows(self) -> bool:
        return self.plan.outputs[0].size > len(self.table.values)


def judge(guesses: Sequence[Guess], sheet: Sheet, options: ReadOptions) -> TruthTable:
    """Turn a sheet into a truth table by the first plan that passes the tests, or refuse it.

    The `guesses` are the readings that propose the plans, in the order in which they are tried.
    """
    notes, columns = sheet.notes + account_for_lines(sheet), Selection(sheet, options)
    found = _first_to_pass(guesses, columns)
    if sheet.joined_rows:
        joined = Selection(replace(sheet, columns=[sheet.joined_rows]), options)
        found = _with_or_without_x(found, _first_to_pass(guesses, joined), columns)
    elif named.are_named_as_outputs(columns):
        found = _with_or_without_x(found, _first_to_pass([_all_outputs], columns), columns)
    if isinstance(found, SimongaError):
        raise found
    return with_notes(found.table, notes + _doubts_about_restating(guesses, found, columns))


def _doubts_about_restating(
    guesses: Sequence[Guess], found: _Passed, columns: Selection
) -> list[str]:
    """Warn if each row gives a number in two forms, and reading just one gives another table."""
    if not (options := restating.options_for_each_number_once(columns, all_rows=False)):
        return []
    # One warning that asks which columns hold f(x) is enough.
    if found.table.reading and any(WHICH_OUTPUTS in note for note in found.table.reading.notes):
        return []
    other = _first_to_pass(guesses, Selection(columns.sheet, options))
    if isinstance(other, SimongaError) or np.array_equal(other.table.values, found.table.values):
        return []
    if restating.options_for_each_number_once(columns, all_rows=True) != options:
        return []
    x, y = found.plan.first_row()
    return [
        f"took x = {quote(x)} and f(x) = {quote(y)} from the first row, though each row seems to "
        f"give one number in two forms; pass {restating.as_typed(options)} if it does"
    ]


def _all_outputs(columns: Selection) -> Iterator[Plan]:
    yield columns.plan([], columns.data)


def _with_or_without_x(
    with_x: _Passed | SimongaError, alone: _Passed | SimongaError, columns: Selection
) -> _Passed | SimongaError:
    """Choose between reading the first columns as x, and reading all as outputs, as named.

    The first reading is `with_x`, and the second `alone`.

    If only one passes, it is taken. That is silent, unless the other failed only by what looks like
    a slip in x. To pass by ignoring repeated rows is no match for passing outright. If both pass,
    the likelier is taken with a warning, unless an option has chosen or the name is only a prompt.
    """
    is_x_likelier, is_unnamed = named.seems_to_hold_x(columns), named.is_after_a_prompt(columns)
    if isinstance(with_x, SimongaError) or (with_x.repeats_rows and isinstance(alone, _Passed)):
        if isinstance(alone, SimongaError):
            return with_x if is_x_likelier else alone
        if is_unnamed or (is_x_likelier and named.nearly_holds_x(columns)):
            return _warned(alone, named.warning_for_a_slip_in_x(columns))
        return alone
    if isinstance(alone, SimongaError):
        # An ambiguous reading did not fail: it passes in more than one way.
        is_rival, taken = alone.code == "ambiguous", with_x
    else:
        is_rival, taken = alone.table != with_x.table, with_x if is_x_likelier else alone
    if is_rival and with_x.plan.inputs and not (is_unnamed or columns.options.picks_columns):
        return _warned(
            taken, named.warning_for_both_readings(columns, with_x.plan, taken is with_x)
        )
    return taken


def _warned(passed: _Passed, note: str) -> _Passed:
    return _Passed(passed.plan, with_notes(passed.table, [note]))


def _first_to_pass(guesses: Sequence[Guess], columns: Selection) -> _Passed | SimongaError:
    """Return the first plan that passes with its table, or else the error that says most.

    Plans are tried up to one that is no guess.
    """
    winner: _Passed | None = None
    errors: list[SimongaError] = []
    try:
        for plan in (plan for guess in guesses for plan in guess(columns)):
            try:
                passed = _Passed(plan, _tested_table(plan, columns))
            except SimongaError as error:
                error.cause += _sentence_on_the_split(plan, columns)
                errors.append(error)
            else:
                winner = _winner_after(winner, passed, errors)
            if not plan.is_a_guess:
                break
    except SimongaError as error:
        return error
    return winner or _likeliest_fault(errors, columns)


def _winner_after(
    winner: _Passed | None, passed: _Passed, errors: Sequence[SimongaError]
) -> _Passed:
    """Return the winning plan, now that one more has `passed`.

    The first to pass wins. It gets a warning if it has a rival, or if a likelier plan failed only
    test 1.
    """
    layout = passed.plan.layout
    if winner is None:
        if any(map(_is_about_coverage, errors)):
            return _warned(passed, f"read as {layout}, as a likelier reading fails; {_WHICH}")
        return passed
    if winner.table == passed.table:
        return winner
    return _warned(winner, f"another reading fits too, as {layout}; {_WHICH}")


def _likeliest_fault(errors: Sequence[SimongaError], columns: Selection) -> SimongaError:
    """Choose the error to report when no plan has passed, and add advice to it if any fits.

    That is the first error about the inputs' coverage, or else the first of all. But if rows are
    missing and a line looks like a damaged row, that line's error is reported.
    """
    furthest = max(errors or [columns.grid_error()], key=_is_about_coverage)
    if furthest.code == "missing-rows" and (line := columns.sheet.frame.suspect(lacks_a_row=True)):
        return line.fault()
    if _is_about_coverage(furthest) and _may_be_outputs_alone(columns):
        every = f"--outputs 1-{len(columns.every)}"
        furthest.cause += f"; if each row is the bits of one output, in order of x, pass {every}"
    return furthest


def _sentence_on_the_split(plan: Plan, columns: Selection) -> str:
    """Say how the first row was split into x and f(x), as a sentence to add to a refusal.

    The text is empty unless that split was a guess, which may be the refusal's cause.
    """
    titles = [column.name for column in (*plan.inputs, *plan.outputs)]
    is_named = len(set(titles)) == len(titles) and names.split_by_names(titles)
    if len(titles) <= 2 or not plan.inputs or is_named or columns.options.picks_columns:
        return ""
    x, y = plan.first_row()
    return (
        f". This assumes that the first row has x = {quote(x)} and f(x) = {quote(y)}; if not, "
        "write the plain form, with one line x,f(x) for each input, or pass --inputs and --outputs"
    )


def _may_be_outputs_alone(columns: Selection) -> bool:
    """Tell whether the sheet is 2^n rows of single bits that no name or option explains."""
    every = columns.every
    is_unsaid = not columns.options.picks_columns and not any(column.name for column in every)
    return (
        is_unsaid and len(every) > 1 and is_power_of_two(every[0].size) and are_single_bits(every)
    )


def _is_about_coverage(error: SimongaError) -> bool:
    return error.code in ("missing-rows", "conflict")


def _tested_table(plan: Plan, columns: Selection) -> TruthTable:
    """Build the plan's table with its warnings, or refuse it if it fails test 1 or 3."""
    inputs = values.read_inputs(plan.inputs) if plan.inputs else None
    outputs = _alike_outputs(plan, inputs, columns.options)
    doubts, places = doubts_about(inputs, outputs, plan, columns), plan.outputs[0].places
    try:
        table = covered_table(inputs, outputs, columns.options.output_bits, plan.layout, places)
    except SimongaError as error:
        error.cause += f" ({doubts[0]})" if doubts else ""
        raise
    doubts += doubts_about_hidden_columns(plan, columns)
    return with_notes(table, [*plan.notes, *doubts], plan.bit_names())


def _alike_outputs(plan: Plan, inputs: Field | None, options: ReadOptions) -> Field:
    """Read the outputs as numbers, and refuse them unless their cells are alike (test 3).

    One slip must not change how all the others are read. So bit strings must have one length, and a
    lone digit that is no bit among bits is an error. An option or a prefix that gives the radix
    settles all doubt about it.
    """
    if len(plan.outputs) > 1:
        return values.bits_field(plan.outputs, "output")
    column = tidy(plan.outputs[0], "output", 16 in (options.radix, inputs and inputs.radix))
    has_wildcards(column, "output")
    found, notes = Numerals(column, options.radix, takes_radix=True), []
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
    """Warn if one cell decided the radix, or if numbers not read as binary could be binary.

    If that one cell is like 1e5, which may be hex or a power of ten, it is refused instead.
    """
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
    """List the cells that alone decide the radix or the width, and so may be slips.

    These are the one cell with hex letters, or several that are all words; the one cell with a
    digit from 2 to 9 among bit strings; and the one bit string of another length, or any such where
    the inputs are not binary.
    """
    input_radix = inputs.radix if inputs else 2
    if found.radix == 16 != input_radix:
        # In true hex, letters are many and mix with digits. In 'bad' and 1e5 they are no digits.
        odd = list(islice(found.above(10), _FEW))
        are_words = all(re.fullmatch(r"[a-f]{2,}|[1-9]e\d+", cell) for _, cell in odd)
        return odd if len(odd) == 1 or are_words else []
    is_bits_otherwise = input_radix == 2 or found.padded or found.longest >= values.TELLING_LENGTH
    has_bit_strings = found.long_bits and not found.typed
    if found.others == 1 and has_bit_strings and is_bits_otherwise:
        return list(found.above(2))
    if radix != 2 or (inputs and inputs.zeros_dropped):
        return []
    odd = list(islice(found.uneven(), 2))
    return odd if len(odd) == 1 or input_radix > 2 else []
