"""Sentences that several reports share."""

from simonga.bits import bit_string
from simonga.expectation import Verdict
from simonga.report.page import shortened
from simonga.simon.solution import Answer, Solution
from simonga.table import RADIX_NAMES, Reading, TruthTable

_VALUE_LENGTH = 35


def reading_text(reading: Reading) -> str:
    if reading.qubits or reading.layout == "a formula":
        return f"Read as {reading.layout}."
    outputs = RADIX_NAMES[reading.output_radix]
    if reading.input_radix in (None, reading.output_radix):
        return f"Read as {reading.layout}, with {outputs} values."
    inputs = RADIX_NAMES[reading.input_radix]
    return f"Read as {reading.layout}, with {inputs} inputs and {outputs} outputs."


def value_text(table: TruthTable, x: str) -> str:
    output = bit_string(table.values[int(x, 2)], table.m)
    return f"f({x}) = {shortened(output, _VALUE_LENGTH)}"


def amplitudes_text(table: TruthTable, solution: Solution) -> str:
    column = f"Among the blades that end with {value_text(table, '0' * table.n)},"
    if solution.peak == 1:
        return f"{column} every amplitude is +1 or -1, which points to 1-to-1."
    if solution.s1_check:
        return f"{column} every non-zero amplitude is +2 or -2, which points to a mask."
    return (
        f"{column} an amplitude reaches {solution.peak:,}. "
        "The promise allows only 1 (1-to-1) or 2 (a mask)."
    )


def confirmation_text(table: TruthTable, answer: Answer) -> str:
    rows = len(table.values)
    if answer.violation:
        return f"The promise is broken: {answer.violation.message}."
    if answer.s:
        return f"Confirmed on all {rows:,} rows: only x and x XOR {answer.s} share an output."
    return f"Confirmed on all {rows:,} rows: no two share an output."


def answer_text(answer: Answer) -> str:
    if answer.verdict is Verdict.PROMISE_VIOLATED:
        return f"Answer: {answer.verdict}, f is neither 1-to-1 nor masked"
    return f"Answer: {answer.verdict}" + (f", s = {answer.s}" if answer.s else "")
