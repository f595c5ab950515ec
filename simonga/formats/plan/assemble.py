"""From a sheet to a table: choose the plan, read the values, check the coverage."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from simonga.bits import Integers, is_power_of_two
from simonga.errors import SimongaError, counted
from simonga.formats import names
from simonga.formats.options import ReadOptions
from simonga.formats.plan import layouts
from simonga.formats.plan.coverage import Field, ordered_outputs
from simonga.formats.plan.roles import Plan, candidate_plans, is_separator
from simonga.formats.plan.values import read_inputs, read_outputs
from simonga.formats.sheet import ENTRIES, Column, Sheet
from simonga.limits import MAX_OUTPUT_BITS, check_size
from simonga.table import Reading, TruthTable, described, input_bits

_FEWEST_SHOTS, _MOST_SHOTS = 100, 10**7
_FEW = 16
_SWAP_HINT = "the outputs count upwards; if they are x, pass --inputs and --outputs"
_COUNTS_HINT = "if these are measured counts, 'simonga decode' finds s from them"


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
        is_counts = _looks_like_counts(inputs, outputs, plan)
        try:
            n, values = inputs.width, ordered_outputs(inputs, outputs, places)
        except SimongaError as error:
            if plan.by_size:
                taken = counted(len(plan.inputs), "column")
                error.cause += f" (took {taken} for the input; --inputs sets them)"
            elif is_counts:
                error.cause += f" ({_COUNTS_HINT})"
            raise
        if inputs.open_bits is None and (extra := len(inputs.values) - len(values)):
            notes += (f"ignored {counted(extra, 'repeated row')}",)
        notes += (f"took the numbers for outputs; {_COUNTS_HINT}",) * is_counts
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
            return _read(plan, replace(options, radix=2 if len(plan.outputs) > 1 else None))
        return _read_list(
            replace(next(candidate_plans(columns, options)), title=sheet.title), options
        )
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
        return _read_list(Plan([], columns), options)
    plan = next(candidate_plans(columns, options))
    # Unasked, only a table that counts x upwards is safely told from a grid.
    if in_order and (plan.indexed or not _counts_up(read_inputs(plan.inputs).values)):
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
    doubts = (
        []
        if inputs is None or options.picks_columns
        else _doubts_about_sides(inputs, outputs, plan)
    )
    try:
        return with_notes(field_table(inputs, outputs, plan, options), doubts)
    except SimongaError as error:
        error.cause += f" ({_SWAP_HINT})" * (_SWAP_HINT in doubts)
        raise


def _doubts_about_sides(inputs: Field, outputs: Field, plan: Plan) -> list[str]:
    x, y, n = inputs.values, outputs.values, inputs.width
    is_unnamed = not any(names.is_input(column.name) for column in plan.inputs)
    if n < 2 or inputs.open_bits is not None:
        return []
    if (
        len(plan.outputs) == 1 == len(plan.inputs)
        and is_unnamed
        and _counts_up(y)
        and not _counts_up(x)
    ):
        return [_SWAP_HINT]
    # An oracle's whole state, |x>|f(x)>, is 1-to-1 whatever f is.
    if (rest := outputs.width - n) > 0 and outputs.radix == 2 and n > 2:
        for copy in (lambda part: part >> rest, lambda part: part & (1 << n) - 1):
            if np.array_equal(copy(y[:_FEW]), x[:_FEW]) and np.array_equal(copy(y), x):
                return [
                    "the outputs hold a copy of x; if that is the oracle's first "
                    "register, leave it out or pass --outputs"
                ]
    return []


def _lacks_outputs(column: Column, sheet: Sheet) -> bool:
    """Whether a lone column is the inputs, which would pass for a 1-to-1 function."""
    named = names.is_input(column.name)
    if named or len(sheet.columns) > 1:
        with suppress(SimongaError):
            x = read_inputs([column]).values
            return _counts_up(np.sort(x) if named else x)
    return False


def _read_list(plan: Plan, options: ReadOptions) -> TruthTable:
    """Outputs alone have no inputs that would show a wrong reading, so doubts are voiced."""
    table, (column,) = _read(plan, options), plan.outputs
    if table.n < 3 or options.layout or plan.title:
        return table
    half = column.size // 2
    lines = [column.places.line_of(row) or 0 for row in (0, half - 1, half, 2 * half - 1)]
    if _counts_up(table.values[::2]):
        doubt = "every other value counts upwards, as x does in a list of pairs"
    elif lines[1] - lines[0] == lines[3] - lines[2] == half - 1 and lines[2] - lines[1] > 1:
        doubt = "the values stand in two blocks, which may be two tables"
    else:
        return table
    return with_notes(table, [f"{doubt}; --layout list says that all are outputs"])


def _looks_like_counts(inputs: Field, outputs: Field, plan: Plan) -> bool:
    """Whether bit strings map to a round number of shots, or to numbers far above the inputs."""
    is_named = names.is_count(plan.outputs[0].name)
    is_mapping = len(plan.inputs) == 1 and inputs.is_fixed_width and plan.outputs[0].name is None
    if not is_mapping or outputs.radix != 10 or outputs.width > _MOST_SHOTS.bit_length():
        return is_named
    shots = int(outputs.values.sum(dtype=np.uint64))
    is_round = is_power_of_two(shots) or len(str(shots).rstrip("0")) <= min(2, len(str(shots)) - 2)
    is_tall = plan.outputs[0].typed and outputs.width > inputs.width + 3
    return _FEWEST_SHOTS <= shots <= _MOST_SHOTS and (is_round or is_tall)


def _counts_up(x: Integers) -> bool:
    return all(np.array_equal(part, np.arange(len(part))) for part in (x[:_FEW], x))
