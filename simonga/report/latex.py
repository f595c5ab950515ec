"""The worked example as a LaTeX fragment that needs no package."""

import re
from collections.abc import Iterator
from itertools import islice

from simonga.algebra.notation import Listing
from simonga.bits import bit_string
from simonga.errors import display_name
from simonga.report import wording
from simonga.report.wording import shortened
from simonga.simon.census import Census
from simonga.simon.pipeline import FINAL, final_grid
from simonga.simon.solution import Solution
from simonga.table import TruthTable

BLADE_LENGTH = 43
# A line of the standard article class has room for this many subscript digits.
_LINE_DIGITS = 58
# TeX holds a whole alignment in memory.
_LINES_PER_DISPLAY = 40
_TABLE_DIGITS = 60
_MOST_ROWS = 32
_FORMULA = re.compile(
    r"""
      f\(x[^()]*\)\ =\ f\(x[^()]*\)                  # This states a period.
    | f\([01]+\)                                     # A value of f
        (?:\ ?=\ ? (?:f\([01]+\)|[01]+(?:\.\.\.[01]+)?))*  # may equal others, or bits.
    | s\ ?=\ ?[01]+ | x\ XOR\ [01]+                  # These hold the mask.
    | (?<=\ )[+-]\d+(?:,\d+)*                        # An amplitude has a sign.
    | \b[ftx]\b                                      # A single letter is a variable.
    """,
    re.VERBOSE,
)


def default_terms(table: TruthTable) -> int:
    return 16 * _terms_per_line(table)


def latex_lines(
    source: str,
    table: TruthTable,
    states: dict[str, Listing],
    solution: Solution,
    census: Census | None,
) -> Iterator[str]:
    # Bit strings cannot be hyphenated, so justified lines would run into the margin.
    yield r"\begin{flushleft}"
    yield rf"The function in \texttt{{{_escaped(display_name(source))}}}"
    yield f"has $n = {table.n}$ and $m = {table.m}$."
    yield from _truth_table(table)
    yield "The pipeline gives"
    rows = _equation_rows(states, _terms_per_line(table))
    while display := list(islice(rows, _LINES_PER_DISPLAY)):
        yield from (r"\begin{eqnarray*}", " \\\\\n".join(display), r"\end{eqnarray*}")
    if not all(terms.complete for terms in states.values()):
        yield r"Sums that end in $\cdots$ are cut."
    if census and not states[FINAL].complete:
        yield re.sub(r"(\d)\^(\d+)", r"$\1^{\2}$", _prose(wording.census_text(census, table)))
    if table.n + table.m > BLADE_LENGTH:
        yield "Long blades are shortened."
    yield from _grid(table, solution)
    yield _prose(wording.amplitudes_text(table, solution))
    if solution.probes:
        yield "The probes give"
        yield r"\[\begin{array}{lrl}"
        yield r"\mbox{blade} & \mbox{amplitude} & \\"
        for probe in solution.probes:
            blade, gives = f"e_{{{_spelt(probe.blade)}}}", f"S_{{{probe.bit}}} = {probe.value}"
            yield rf"{blade} & {probe.amplitude} & {gives} \\"
        yield r"\end{array}\]"
    if check := solution.s1_check:
        first, second = check.candidates
        yield f"Of the candidates ${first}$ and ${second}$, the non-zero one that shares its output"
        yield f"with ${'0' * table.n}$ is ${check.candidates[check.s1]}$, so $S_1 = {check.s1}$."
    yield _prose(wording.confirmation_text(table, solution))
    if solution.violation:
        yield _prose(wording.periods_text(solution, table.n, table.reading))
    yield ""
    yield rf"\textbf{{{_prose(wording.solution_text(solution))}.}}"
    yield r"\end{flushleft}"


def _truth_table(table: TruthTable) -> Iterator[str]:
    """Yield the LaTeX lines of the truth table, in as many blocks as the page's width needs."""
    size, fitting = len(table.values), _TABLE_DIGITS // (max(table.n, table.m) + 2)
    if size > _MOST_ROWS or not fitting:
        yield "Its truth table is too large for the page, and is left out."
        return
    per_block = min(size, 1 << fitting.bit_length() - 1)
    for start in range(0, size, per_block):
        inputs = range(start, start + per_block)
        yield rf"\[\begin{{array}}{{c|{'c' * per_block}}}"
        yield " & ".join(["x", *(bit_string(x, table.n) for x in inputs)]) + r" \\ \hline"
        yield " & ".join(["f(x)", *(bit_string(table.values[x], table.m) for x in inputs)])
        yield r"\end{array}\]"


def _grid(table: TruthTable, solution: Solution) -> Iterator[str]:
    """Yield the LaTeX lines of the grid of final amplitudes, or none if it does not fit a page."""
    if len(table.values) > _MOST_ROWS:
        return
    grid, labels = final_grid(table), [bit_string(y, table.m) for y in table.outputs]
    if len(labels) * (max(table.m, len(f"[{grid.max():+}]")) + 2) > _TABLE_DIGITS:
        return
    probes = {probe.blade for probe in solution.probes}
    yield "In this grid, the cell in row $X$ and column $y$ is the amplitude of $e_{Xy}$."
    if probes:
        yield "Brackets mark the probes."
    yield rf"\[\begin{{array}}{{c|{'c' * len(labels)}}}"
    yield " & ".join([r"X \backslash y", *labels]) + r" \\ \hline"
    for row, amplitudes in enumerate(grid.tolist()):
        cells = [x := bit_string(row, table.n)]
        for label, amplitude in zip(labels, amplitudes, strict=True):
            text = f"{amplitude:+}" if amplitude else "0"
            cells.append(f"[{text}]" if x + label in probes else text)
        yield " & ".join(cells) + r" \\"
    yield r"\end{array}\]"


def _equation_rows(states: dict[str, Listing], per_line: int) -> Iterator[str]:
    for name, terms in states.items():
        pieces = terms.pieces(latex=True, spell=_spelt)
        start = f"{name} &=& "
        while line := " ".join(islice(pieces, per_line)):
            yield start + line
            start = "&& {} "


def _terms_per_line(table: TruthTable) -> int:
    return max(1, _LINE_DIGITS // (table.n + table.m + 4))


def _spelt(blade: str) -> str:
    return shortened(blade, BLADE_LENGTH, r"\ldots ")


def _prose(sentence: str) -> str:
    """Put the formulas in one of our own sentences into LaTeX's math mode."""
    return _FORMULA.sub(lambda formula: f"${formula[0]}$".replace("XOR", r"\oplus"), sentence)


def _escaped(text: str) -> str:
    """Escape any text for LaTeX's typewriter type, so that it stays text and its line may break.

    Symbols are written by their character codes, and characters outside ASCII as Python's escapes.
    """
    ascii_text = text.encode("ascii", "backslashreplace").decode()
    return "".join(char if char.isalnum() or char == "." else _symbol(char) for char in ascii_text)


def _symbol(char: str) -> str:
    return "\\ " if char == " " else rf"\symbol{{{ord(char)}}}\allowbreak{{}}"
