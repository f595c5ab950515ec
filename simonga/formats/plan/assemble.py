"""From a sheet to a table: choose the plan, read the values, check the coverage."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from simonga.errors import SimongaError, counted
from simonga.formats import names
from simonga.formats.options import ReadOptions
from simonga.formats.plan import layouts
from simonga.formats.plan.coverage import Field, ordered_outputs
from simonga.formats.plan.doubts import counts_up, doubt_about
from simonga.formats.plan.roles import Plan, candidate_plans, is_separator
from simonga.formats.plan.values import read_inputs, read_outputs
from simonga.formats.sheet import ENTRIES, Column, Sheet
from simonga.limits import MAX_OUTPUT_BITS, check_size
from simonga.table import Reading, TruthTable, described, input_bits


def sheet_table(sheet: Sheet, options: ReadOptions) -> TruthTable:
    try:
        return with_notes(_best_reading(sheet, options), sheet.notes)
    except SimongaError as error:
        if error.code == "missing-rows" and sheet.suspect:
            raise sheet.suspect from None
        raise


def with_notes(table: TruthTable, notes: Iterable[str]) -> TruthTable:
    assert table.reading
    reading = replace(table.reading, notes=(*table.reading.notes, *notes))
    return described(table, table.expect, reading)


def field_table(
    inputs: Field | None, outputs: Field, plan: Plan, options: ReadOptions
) -> TruthTable:
    """The table of numbers that are already read. Without inputs they stand in order of x."""
    places = plan.outputs[0].places if plan.outputs else ENTRIES
    m = options.output_bits or outputs.width
    largest = int(outputs.values.argmax())
    if int(outputs.values[largest]) >> m:
        cause = f"the output does not fit in the {counted(m, 'bit')} asked for"
        raise places.error("bad-value", cause, largest)
    if m > MAX_OUTPUT_BITS:
        check_size(1, m, places.line_of(largest))
    notes = plan.notes + outputs.notes + (inputs.notes if inputs else ())
    if inputs is None:
        n, values = input_bits(len(outputs.values)), outputs.values
    else:
        try:
            n, values = inputs.width, ordered_outputs(inputs, outputs, places)
        except SimongaError as error:
            if plan.by_size:
                taken = counted(len(plan.inputs), "column")
                error.cause += f" (took {taken} for the input; --inputs sets them)"
            raise
        if inputs.open_bits is None and (extra := len(inputs.values) - len(values)):
            notes += (f"ignored {counted(extra, 'repeated row')}",)
    reading = Reading(plan.description, inputs.radix if inputs else None, outputs.radix, notes)
    return TruthTable(n, m, values, reading=reading)


def _best_reading(sheet: Sheet, options: ReadOptions) -> TruthTable:
    """Read by rows, and by columns only if the user or the labels say so or rows do not fit."""
    columns = [column for column in sheet.columns if not is_separator(column)]
    if not columns:
        raise SimongaError("missing-rows", "the table holds no rows")
    first, is_free = columns[0], options.layout is None and not options.picks_columns
    if sheet.turned:
        return _by_columns(columns, options)
    if options.layout == "list":
        return _read(replace(layouts.list_plan(columns), title=sheet.title), options)
    if len(columns) == 1:
        if _lacks_outputs(first, sheet):
            raise first.places.error("bad-value", "there are inputs, but the outputs are empty", 0)
        if not sheet.title and (plan := layouts.string_plan(first, options.layout)):
            return _read(plan, replace(options, radix=2))
        return _read(replace(next(candidate_plans(columns, options)), title=sheet.title), options)
    if options.layout == "truth":
        raise SimongaError("usage", "--layout truth takes one string of bits on each line")
    # A row of wildcards is a whole table, and any other single row a list.
    is_list = (
        first.size == 1 and first.name is None and len(columns) > 2 and first.head[0].strip("-xX")
    )
    if is_list and sheet.suspect:
        raise sheet.suspect
    if is_list or options.layout == "columns":
        return _by_columns(layouts.turned(columns), options)

    sideways = None
    if is_free and layouts.may_be_sideways(columns):
        with suppress(SimongaError):
            sideways = _by_columns(layouts.turned(columns), options, in_order=True)
    if is_free and not sideways and (grid := layouts.byte_grid_plan(columns)):
        return _read(grid, options)
    try:
        table = _first_that_fits(candidate_plans(sheet.columns, options), options)
    except SimongaError:
        if sideways is None:
            raise
        return sideways
    note = "read one input per row, but one per column fits too; --layout columns reads that"
    return with_notes(table, [note] if sideways else [])


def _by_columns(
    columns: Sequence[Column], options: ReadOptions, in_order: bool = False
) -> TruthTable:
    if len(columns) == 1:
        return _read(Plan([], columns), options)
    plan = next(candidate_plans(columns, options))
    # Unasked, only a table that counts x upwards is safely told from a grid.
    if in_order and (plan.indexed or not counts_up(read_inputs(plan.inputs).values)):
        raise SimongaError("ambiguous", "the inputs are not in ascending order")
    return _read(replace(plan, title=layouts.SIDEWAYS), options)


def _first_that_fits(plans: Iterable[Plan], options: ReadOptions) -> TruthTable:
    errors = []
    for plan in plans:
        try:
            return _read(plan, options)
        except SimongaError as error:
            errors.append(error)
            if error.code == "limit":
                break
    raise errors[0]


def _read(plan: Plan, options: ReadOptions) -> TruthTable:
    inputs = read_inputs(plan.inputs) if plan.inputs else None
    outputs = read_outputs(plan.outputs, inputs, options, among_bits=len(plan.inputs) > 1)
    is_settled = options.picks_columns or (options.layout and inputs is None)
    doubt = None if is_settled else doubt_about(inputs, outputs, plan)
    try:
        return with_notes(field_table(inputs, outputs, plan, options), [doubt] if doubt else [])
    except SimongaError as error:
        error.cause += f" ({doubt})" if doubt else ""
        raise


def _lacks_outputs(column: Column, sheet: Sheet) -> bool:
    """Whether a lone column is the inputs, which would pass for a 1-to-1 function."""
    named = names.is_input(column.name)
    if named or len(sheet.columns) > 1:
        with suppress(SimongaError):
            x = read_inputs([column]).values
            return counts_up(np.sort(x) if named else x)
    return False
