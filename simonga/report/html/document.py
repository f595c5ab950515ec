"""One file of HTML, from the page's three source files and a table's numbers."""

import json
from fractions import Fraction
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

import numpy as np

from simonga.bits import bit_string
from simonga.errors import SimongaError
from simonga.limits import MAX_HTML_INPUT_BITS, MAX_PLOT_INPUT_BITS
from simonga.report.html.story import output_labels, steps_of
from simonga.report.wording import reading_text
from simonga.simon.outcomes import exact_outcomes, outcome_of_row
from simonga.simon.pipeline import STATE_NAMES, final_grid, input_signs
from simonga.simon.solution import Solution
from simonga.table import Reading, TruthTable


def page_html(name: str, table: TruthTable, solution: Solution) -> str:
    if table.n > MAX_HTML_INPUT_BITS:
        cause = (
            f"the page is limited to n = {MAX_HTML_INPUT_BITS}, and this table has n = {table.n}; "
            f"--plot draws the final grid up to n = {MAX_PLOT_INPUT_BITS}"
        )
        raise SimongaError("limit", cause)
    page, style, script = (
        files(__package__).joinpath(f"page.{kind}").read_text("utf-8")
        for kind in ("html", "css", "js")
    )
    data = json.dumps(_numbers(table, solution), separators=(",", ":"))
    sizes = f"n = {table.n}, m = {table.m}"
    warnings = _warnings(table.reading)
    return Template(page).substitute(
        name=escape(name), sizes=sizes, warnings=warnings, style=style, script=script, data=data
    )


def _warnings(reading: Reading | None) -> str:
    """Write the reading's warnings as HTML, or nothing if it has none.

    A last paragraph says how the table was read, which shows what was made of the doubt.
    """
    if not reading or not reading.notes:
        return ""
    warnings = [f'<p class="warning">Warning: {escape(note)}.</p>' for note in reading.notes]
    return "".join([*warnings, f'<p class="reading">{escape(reading_text(reading))}</p>'])


def _numbers(table: TruthTable, solution: Solution) -> dict[str, Any]:
    size = len(table.values)
    # The pipeline starts in column 0, whether or not f takes that value.
    labels = output_labels(table)
    outputs = list(labels)
    extra = len(outputs) - len(table.outputs)
    column_of = table.ranks + extra
    states = np.zeros((len(STATE_NAMES), size, len(outputs)), int)
    states[0, 0, 0] = states[1, :, 0] = states[2, np.arange(size), column_of] = 1
    states[3, :, extra:] = final_grid(table)

    outcomes = exact_outcomes(table, solution.periods)
    assert outcomes, "so small a table is within the limit on work"
    weights = outcomes.weights()
    return {
        "rows": [bit_string(x, table.n) for x in range(size)],
        "columns": [
            {
                "label": labels[y],
                "bits": bit_string(y, table.m),
                "inputs": np.flatnonzero(column_of == column).tolist(),
            }
            for column, y in enumerate(outputs)
        ],
        "hasHiddenColumns": len(outputs) < 1 << table.m,
        "columnOf": column_of.tolist(),
        "stateNames": STATE_NAMES,
        "states": states.tolist(),
        "signs": input_signs(table.n).tolist(),
        "outcomeOf": outcome_of_row(np.arange(size), table.n).tolist(),
        "squares": np.square(states[3]).sum(axis=1).tolist(),
        "total": size**2,
        "chances": [str(Fraction(weight, size**2)) for weight in weights.tolist()],
        "bars": (weights / weights.max()).round(4).tolist(),
        "steps": [vars(step) for step in steps_of(table, solution)],
    }
