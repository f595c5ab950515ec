"""Readings that fit, though the file may well mean something else. Each is a warning."""

import numpy as np

from simonga.bits import Integers, is_power_of_two
from simonga.formats import names
from simonga.formats.plan.coverage import Field
from simonga.formats.plan.roles import Plan

_FEW = 16
_FEWEST_SHOTS, _MOST_SHOTS = 100, 10**7


def doubt_about(inputs: Field | None, outputs: Field, plan: Plan) -> str | None:
    if inputs is None:
        return _about_a_list(outputs.values, plan)
    if inputs.open_bits is not None:
        return None
    if _looks_like_counts(inputs, outputs, plan):
        return "took the numbers for outputs; if they are measured counts, use 'simonga decode'"
    x, y, n = inputs.values, outputs.values, inputs.width
    is_unnamed = len(plan.inputs) == len(plan.outputs) == 1 and not names.is_input(
        plan.inputs[0].name
    )
    if is_unnamed and n > 1 and counts_up(y) and not counts_up(x):
        return "the outputs count upwards; if they are x, pass --inputs and --outputs"
    # An oracle's whole state, |x>|f(x)>, is 1-to-1 whatever f is.
    if (rest := outputs.width - n) > 0 and outputs.radix == 2 and n > 2:
        for part in (slice(_FEW), slice(None)):
            if not any(
                np.array_equal(end, x[part]) for end in (y[part] >> rest, y[part] & (1 << n) - 1)
            ):
                return None
        return (
            "the outputs hold a copy of x; if that is the oracle's first register, leave it "
            "out or pass --outputs"
        )
    return None


def counts_up(x: Integers) -> bool:
    return all(np.array_equal(part, np.arange(len(part))) for part in (x[:_FEW], x))


def _about_a_list(values: Integers, plan: Plan) -> str | None:
    """Outputs alone have no inputs that would show a wrong reading."""
    half, fix = len(values) // 2, "--layout list says that all are outputs"
    if half < 4 or plan.title or len(plan.outputs) > 1 or not is_power_of_two(len(values)):
        return None
    if counts_up(values[::2]):
        return f"every other value counts upwards, as x does in a list of pairs; {fix}"
    a, b, c, d = (
        plan.outputs[0].places.line_of(row) or 0 for row in (0, half - 1, half, 2 * half - 1)
    )
    if b - a == d - c == half - 1 and c - b > 1:
        return f"the values stand in two blocks, which may be two tables; {fix}"
    return None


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
