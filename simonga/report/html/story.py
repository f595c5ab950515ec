"""What each step of the page says about this table, and what it marks."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from simonga.bits import bit_string
from simonga.errors import counted
from simonga.report import wording
from simonga.report.wording import end_bits, shortened
from simonga.simon.solution import Probe, Solution
from simonga.table import TruthTable

_OUTPUT_LENGTH = 19


@dataclass(frozen=True)
class Step:
    """One step of the web page, with its words and with what it marks.

    `state` says which of the pipeline's four states the grid shows. `inputs` are the rows of the
    table to mark. `probes` have a label and a reason for rows of the grid, in the column of f(0).
    In the words, an underscore begins a subscript.
    """

    key: str
    label: str
    title: str
    text: str
    state: int = 3
    inputs: Sequence[int] = ()
    probes: dict[int, tuple[str, str]] = field(default_factory=dict)
    marks_column: bool = False


def steps_of(table: TruthTable, solution: Solution) -> list[Step]:
    pipeline = _pipeline(table, solution)
    return [
        *pipeline,
        _probes(table, solution),
        _first_bit(table, solution),
        _ending(table, solution),
    ]


def output_labels(table: TruthTable) -> dict[int, str]:
    """Give each output, and 0, a short label that no other has, in ascending order.

    0 is among them because the pipeline starts in its column. Long outputs keep their ends. If
    those are not enough, they keep the bits that tell them apart.
    """
    outputs, m = sorted({0, *table.outputs.tolist()}), table.m
    labels = {y: shortened(bit_string(y, m), _OUTPUT_LENGTH) for y in outputs}
    if len(set(labels.values())) == len(labels):
        return labels
    telling = {m - (one ^ other).bit_length() for one, other in pairwise(outputs)}
    kept = {0, 1, m - 2, m - 1, *telling}
    runs = [list(run) for is_kept, run in groupby(range(m), kept.__contains__) if is_kept]
    return {y: "…".join(bit_string(y, m)[run[0] : run[-1] + 1] for run in runs) for y in outputs}


def _pipeline(table: TruthTable, solution: Solution) -> list[Step]:
    size, outputs = len(table.values), counted(len(table.outputs), "different output")
    zero, first = "0" * table.n, output_labels(table)[int(table.values[0])]
    if solution.s:
        sharing = "so each column in use holds two terms"
        meeting = "The two terms of a column meet in each cell, and add up to ±2 or cancel."
    elif solution.violation:
        sharing = "so some terms share a column"
        meeting = "Terms that share a column meet in each of its cells, and add up or cancel."
    else:
        sharing = "so every term has a column to itself"
        meeting = "No two terms share a column, so nothing meets, and every amplitude is ±1."
    return [
        Step(
            "start",
            "e_0",
            "Start with one term",
            f"Each cell is a blade: its row X is the {end_bits('first', table.n)}, and "
            f"its column y the {end_bits('last', table.m)}. "
            "We begin with e_0, the number 1, in the corner where all bits are 0.",
            state=0,
        ),
        Step(
            "spread",
            "E_n",
            "Spread it over every input",
            f"Multiplying by E_n puts one term in each of the {size} rows, one for every input x. "
            "This is what Hadamard gates do on a quantum computer.",
            state=1,
        ),
        Step(
            "oracle",
            "U_f",
            "Move each term to its output",
            f"The oracle U_f slides the term in row x along to column f(x), so row {zero} "
            f"goes to {first}. "
            f"This f has {outputs}, {sharing}.",
            state=2,
            inputs=[0],
        ),
        Step(
            "interference",
            "F_n",
            "Let the terms interfere",
            "Multiplying by F_n copies each term down its whole column, with a sign that "
            f"depends on the row. {meeting} "
            "Each pair of rows now gives the chance of one outcome on a quantum computer.",
        ),
    ]


def _probes(table: TruthTable, solution: Solution) -> Step:
    text = wording.amplitudes_text(table, solution).replace(" -", " −")
    if solution.probes:
        bits = "".join(str(probe.value) for probe in solution.probes)
        text += (
            " The round cells are the probes. The one in the row with ones at k − 1 and k is zero"
            " exactly when S_k, bit k of s, is 1."
        )
        text += f" So s ends in {bits}." if solution.s else f" A mask would end in {bits}."
    elif solution.s1_check:
        text += " With n = 1 there is nothing to probe, as s has only its first bit."
    else:
        text += " The probes read a mask from zeros among ±2, so they have nothing to read here."
    rows = {int(probe.blade[: table.n], 2): _probe_words(probe) for probe in solution.probes}
    return Step("probes", "Probes", "Read the column of f(0)", text, probes=rows, marks_column=True)


def _probe_words(probe: Probe) -> tuple[str, str]:
    verb = "differ" if probe.value else "agree"
    return (
        f"S{chr(ord('₀') + probe.bit)} = {probe.value}",
        f"This probe gives S_{probe.bit} = {probe.value}: its two signs {verb}, because the two "
        f"inputs {verb} in bit {probe.bit}, the only bit that flips the sign in this row.",
    )


def _first_bit(table: TruthTable, solution: Solution) -> Step:
    text = "No sign depends on the first bit of x, so the grid cannot show S_1."
    inputs = []
    if check := solution.s1_check:
        chosen, zero = check.candidates[check.s1], "0" * table.n
        text += (
            f" That leaves the candidates {check.candidates[0]} and "
            f"{check.candidates[1]}, and the table decides."
            f" The non-zero one that shares its output with {zero} is {chosen}, so "
            f"{'S_1' if solution.s else 'a mask would have S_1'} = {check.s1}."
        )
        inputs = [0, int(chosen, 2)]
    else:
        text += " The amplitudes gave no candidate for a mask, so there is none to check."
    return Step("first-bit", "S_1 check", "Ask the table for the first bit", text, inputs=inputs)


def _ending(table: TruthTable, solution: Solution) -> Step:
    text = wording.confirmation_text(table, solution)
    if solution.violation:
        title = "The promise is broken"
        if periods := solution.periods:
            title += (
                ", but f has "
                f"{'the period ' + periods[0] if len(periods) == 1 else 'several periods'}"
            )
        elif solution.near_period:
            title += f", though {solution.near_period.t} is nearly a period"
        text = (
            f"The marked rows prove it: {solution.violation.message}. "
            f"{wording.periods_text(solution, table.n, table.reading)}"
        )
        inputs = [int(x, 2) for x in solution.violation.inputs]
    elif solution.s:
        title, inputs = f"The mask is s = {solution.s}", [0, int(solution.s, 2)]
        if table.n > 1:
            text += " The marked rows are the first such pair; pick any row to see its partner."
    else:
        title, inputs = "f is 1-to-1", list(range(len(table.values)))
        text += " It takes every row to prove that, so all are marked. There is no mask."
    return Step("answer", "Answer", title, text, inputs=inputs)
