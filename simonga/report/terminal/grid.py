"""A small multivector drawn in the terminal, with a row for each X and a column for each output."""

from simonga.bits import Integers, bit_string
from simonga.report.terminal.screen import INDENT, Line, Screen
from simonga.simon.solution import Solution
from simonga.table import TruthTable

_MAX_INPUT_BITS = 5
_MAX_OUTPUT_BITS = 8


def is_small(table: TruthTable) -> bool:
    return table.n <= _MAX_INPUT_BITS and table.m <= _MAX_OUTPUT_BITS


def show_grid(screen: Screen, table: TruthTable, grid: Integers, solution: Solution) -> None:
    """Print the final amplitudes as a grid, or nothing if it is too wide for the screen.

    `grid` has a column for each of `table.outputs`. Signs and brackets say all that the colours do.
    """
    labels = [bit_string(output, table.m) for output in table.outputs]
    probes = {probe.blade for probe in solution.probes}
    margin = max(table.n, len("X\\y"))
    width = len(f"{grid.max():+}")
    if margin + (table.m + 2) * len(labels) <= screen.room:
        width, header = max(width, table.m), [labels]
    else:
        # The labels are written downwards, as in the paper's tables.
        header = [[label[bit] for label in labels] for bit in range(table.m)]
    if margin + (width + 2) * len(labels) > screen.room + 1:
        return

    lines: list[Line] = [""]
    for row in header:
        corner = "X\\y" if row is header[-1] else ""
        cells = "".join(f" {label:>{width}} " for label in row)
        lines.append([(f"{INDENT}{corner:<{margin}}{cells}".rstrip(), "dim")])
    for number, amplitudes in enumerate(grid.tolist()):
        x = bit_string(number, table.n)
        line = [(f"{INDENT}{x:<{margin}}", "dim")]
        for label, amplitude in zip(labels, amplitudes, strict=True):
            text = f"{amplitude:+}" if amplitude else "."
            style = "cyan" if amplitude > 0 else "red" if amplitude else ""
            if x + label in probes:
                line.append((f"[{text}]".rjust(width + 2), f"bold {style}"))
            else:
                line.append((f"{text} ".rjust(width + 2), style))
        lines.append([*line[:-1], (line[-1][0].rstrip(), line[-1][1])])
    screen.lines(lines)
    legend = "The cell (X, y) is the blade e_Xy. A dot is 0."
    if probes:
        legend += " [ ] marks a probe."
    if len(labels) < 1 << table.m:
        legend += " An output that f never takes has only zero amplitudes, and is left out."
    screen.say(legend, "dim")
