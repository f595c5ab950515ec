"""Tables that pass every test, though the file may well mean something else."""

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
    options, y = columns.options, outputs.values
    if options.picks_columns or options.layout == "list":
        return []
    doubts = _odd_output_column(plan)
    is_a_list = inputs is None and len(plan.outputs) == 1
    if is_a_list and not plan.notes and is_power_of_two(len(y)):
        doubts += _about_a_list(y, plan.outputs[0], columns)
    if inputs and len(y) == 1 and not plan.outputs[0].name:
        doubts.append("took the one row for wildcards and an output; --inputs says which are x")
    if inputs and inputs.open_bits is None:
        x = inputs.values
        if not options.radix and _looks_like_counts(inputs, outputs, plan):
            doubts.append("the outputs look like counts; use 'simonga decode', or pass --radix 10")
        is_unnamed = len(columns.data) == 2 and not names.is_input(plan.inputs[0].name)
        looks_swapped = len(x) > 2 and _counts_up(y) and not _counts_up(x)
        if is_unnamed and looks_swapped:
            doubts.append("the outputs count upwards, as x would; --inputs says which column is x")
        if outputs.radix == 2 and holds_a_copy_of_x(x, inputs.width, y, outputs.width):
            doubts.append(
                "the outputs hold a copy of x; leave it out, or pass --inputs and --outputs"
            )
    return doubts


def _counts_up(x: Integers) -> bool:
    return all(np.array_equal(part, np.arange(len(part))) for part in (x[:4], x))


def _odd_output_column(plan: Plan) -> list[str]:
    """Beside an output's name, such as y, another word may head something else."""
    others = [column.name or "" for column in plan.outputs if not names.is_output(column.name)]
    is_x = all(names.is_input(column.name) for column in plan.inputs)
    odd = [name for name in others if len(names.stem(name)) > (0 if is_x else 1)]
    odd *= len(others) < len(plan.outputs)
    # x XOR s is a step on the way, whatever the output is called.
    odd += [name for name in others if re.match(r"x\W+\w", names.stem(name))]
    if odd and len(plan.outputs) > 1:
        return [f"took the column {quote(odd[0])} for an output; {WHICH_OUTPUTS}"]
    return []


def _about_a_list(y: Integers, column: Column, columns: Selection) -> list[str]:
    """Outputs alone have no inputs that would show a wrong reading."""
    frame, half = columns.sheet.frame, len(y) // 2
    lacks_a_column = frame.remark or frame.pattern.mark in (",", ";", "\t")
    is_x = names.is_input(column.name) or (lacks_a_column and not columns.sheet.turned)
    if is_x and len(columns.every) == 1 and _counts_up(np.sort(y)):
        raise column.places.error("bad-value", "there are inputs, but the outputs are empty", 0)
    spare = len(frame.above + frame.below) + bool(column.name and not names.is_output(column.name))
    spare += sum(map(bool, frame.pattern.words))
    if frame.rows and spare >= len(y):
        return ["the words around the outputs could stand for as many more; remove them"]
    line = [column.places.line_of(row) or 0 for row in (0, 1, 2, half - 1, half, len(y) - 1)]
    fix = "--layout list says that all are outputs"
    if half < 4 or columns.options.layout:
        return []
    if _counts_up(y[::2]) and (line[0] == line[1] < line[2] or not column.typed):
        return [f"every other value counts upwards, as x does in a list of pairs; {fix}"]
    if line[3] - line[0] == line[5] - line[4] == half - 1 and line[4] - line[3] > 1:
        return [f"the values stand in two blocks, which may be two tables; {fix}"]
    return []


def _looks_like_counts(inputs: Field, outputs: Field, plan: Plan) -> bool:
    """Whether bit strings map to a round number of shots, or to numbers far above the inputs."""
    column = plan.outputs[0]
    is_mapping = len(plan.inputs) == 1 and inputs.is_fixed_width and column.name is None
    if not is_mapping or outputs.radix != 10 or outputs.width > _MOST_SHOTS.bit_length():
        return names.is_count(column.name)
    shots = int(outputs.values.sum(dtype=np.uint64))
    is_round = is_power_of_two(shots) or len(str(shots).rstrip("0")) <= min(2, len(str(shots)) - 2)
    is_tall = column.typed and outputs.width > inputs.width + 3
    return _FEWEST_SHOTS <= shots <= _MOST_SHOTS and (is_round or is_tall)
