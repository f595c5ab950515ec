"""These are the warnings for a table that passes every test, but may mean something else.

>>> from simonga.read.tables.guessed.values import read_inputs
>>> columns = Selection.of("3 0 2 1", "0 1 2 3")
>>> plan = columns.plan(columns.data[:1], columns.data[1:])
>>> doubts_about(read_inputs(plan.inputs), read_inputs(plan.outputs), plan, columns)
['the outputs count upwards, as x would; pass --inputs to say which is x']
"""

import re

import numpy as np

from simonga import names
from simonga.bits import Integers, is_power_of_two
from simonga.errors import quote
from simonga.read.sheet.columns import Column
from simonga.read.tables.coverage import Field
from simonga.read.tables.exact.rows import holds_a_copy_of_x
from simonga.read.tables.guessed.plans import WHICH_OUTPUTS, Plan, Selection

_FEWEST_SHOTS, _MOST_SHOTS = 100, 10**7


def doubts_about(inputs: Field | None, outputs: Field, plan: Plan, columns: Selection) -> list[str]:
    """Warn of each way in which the table of this plan may not be the one that was meant.

    Columns that the user chose get no warning.
    """
    options, y = columns.options, outputs.values
    if options.picks_columns or options.layout == "list":
        return []
    doubts = _odd_output_column(plan)
    is_a_list = inputs is None and len(plan.outputs) == 1
    if is_a_list and not plan.notes and is_power_of_two(len(y)):
        doubts += _about_a_list(y, plan.outputs[0], columns)
    if inputs and len(y) == 1 and not plan.outputs[0].name:
        doubts.append("took the one row for wildcards and an output; pass --inputs to pick x")
    if inputs and inputs.open_bits is None:
        doubts += _about_pairs(inputs, outputs, plan, columns)
    return doubts


def _about_pairs(inputs: Field, outputs: Field, plan: Plan, columns: Selection) -> list[str]:
    """Warn if the outputs look like counts, look like x itself, or contain a copy of x."""
    x, y, doubts = inputs.values, outputs.values, []
    if not columns.options.radix and _looks_like_counts(inputs, outputs, plan):
        doubts.append("the outputs look like counts; use 'simonga decode', or pass --radix 10")
    is_unnamed = len(columns.data) == 2 and not names.is_input(plan.inputs[0].name)
    if is_unnamed and len(x) > 2 and _counts_up(y) and not _counts_up(x):
        doubts.append("the outputs count upwards, as x would; pass --inputs to say which is x")
    if outputs.radix == 2 and holds_a_copy_of_x(x, inputs.width, y, outputs.width):
        doubts.append("the outputs hold a copy of x; leave it out, or pass --inputs and --outputs")
    return doubts


def _counts_up(x: Integers) -> bool:
    """Tell whether the numbers are 0, 1, 2 and so on.

    The first few usually tell, so they are tried first.
    """
    return all(np.array_equal(part, np.arange(len(part))) for part in (x[:4], x))


def _odd_output_column(plan: Plan) -> list[str]:
    """Warn if a column that was joined to the output has a name that suggests something else.

    Beside an output's name, such as y, any other name does, but for a single letter where the
    inputs too may be letters.
    """
    others = [column.name for column in plan.outputs if not names.is_output(column.name)]
    is_x = all(names.is_input(column.name) for column in plan.inputs)
    odd = []
    if len(others) < len(plan.outputs):
        odd = [name for name in others if len(names.stem(name)) > (0 if is_x else 1)]
    # x XOR s is a step on the way, whatever the output is called.
    odd += [name for name in others if re.match(r"x\W+\w", names.stem(name))]
    odd += names.extending_another_output([column.name for column in plan.outputs])
    if odd and len(plan.outputs) > 1:
        return [f"took the column {quote(odd[0])} for an output; {WHICH_OUTPUTS}"]
    return []


def _about_a_list(y: Integers, column: Column, columns: Selection) -> list[str]:
    """Warn if a column of outputs alone may be something else, as no inputs would show that.

    The column may be x with its outputs lacking, which is an error. Or the words around it may be
    more rows, or the values may be pairs of x and f(x), or two tables with a gap between them.
    """
    frame, half = columns.sheet.frame, len(y) // 2
    lacks_a_column = frame.remark or frame.pattern.mark in (",", ";", "\t")
    is_x = names.is_input(column.name) or (lacks_a_column and not columns.sheet.turned)
    if is_x and len(columns.every) == 1 and _counts_up(np.sort(y)):
        raise column.places.error("bad-value", "there are inputs, but the outputs are empty", 0)
    spare = len(frame.above + frame.below) + bool(column.name and not names.is_output(column.name))
    spare += sum(map(bool, frame.pattern.words))
    if frame.rows and spare >= len(y):
        return ["the words around the outputs could stand for as many more; remove them"]
    fix = "pass --layout list if all are outputs"
    if half < 4 or columns.options.layout:
        return []
    rows = 0, 1, 2, half - 1, half, len(y) - 1
    first, second, third, middle, resumed, last = (column.places.line_of(row) or 0 for row in rows)
    if _counts_up(y[::2]) and (first == second < third or not column.typed):
        return [f"every other value counts upwards, as x does in a list of pairs; {fix}"]
    if middle - first == last - resumed == half - 1 and resumed - middle > 1:
        return [f"the values stand in two blocks, which may be two tables; {fix}"]
    return []


def _looks_like_counts(inputs: Field, outputs: Field, plan: Plan) -> bool:
    """Tell whether the outputs may be numbers of shots, and not values of f.

    They may if their name says so, or if bit strings map to unnamed decimals whose sum could be the
    shots of a run. That sum must be a round number, or the decimals, in code, far wider than the
    inputs.
    """
    column = plan.outputs[0]
    is_mapping = len(plan.inputs) == 1 and inputs.is_fixed_width and not column.is_headed
    if not is_mapping or outputs.radix != 10 or outputs.width > _MOST_SHOTS.bit_length():
        return names.is_count(column.name)
    shots = int(outputs.values.sum(dtype=np.uint64))
    is_round = is_power_of_two(shots) or len(str(shots).rstrip("0")) <= min(2, len(str(shots)) - 2)
    is_tall = column.typed and outputs.width > inputs.width + 3
    return _FEWEST_SHOTS <= shots <= _MOST_SHOTS and (is_round or is_tall)
