"""The table and the summary that end `verify`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from simonga.errors import SimongaError, counted, display_name
from simonga.expectation import Verdict
from simonga.report.terminal.screen import INDENT, Line, Screen
from simonga.report.wording import periods_text, row_text
from simonga.simon.solution import Solution, is_constant
from simonga.simon.verification import Verification

_STYLES = {"pass": "green", "fail": "bold red", "error": "bold yellow"}
_HEADER = ("status", "n", "m", "answer", "expected", "checked by")
_NOTHING = "nothing"
_UNDER_A_ROW = " " * 8
_MOST_NAMES = 100


class Row(NamedTuple):
    """`cells` stand under the header, and `remarks` below the row."""

    name: str
    cells: tuple[str, ...]
    remarks: list[str]


def row_of(source: str, result: Verification | SimongaError) -> Row:
    if isinstance(result, SimongaError):
        reason = f"Line {result.line}" if result.line else "Error"
        cells = ("error", "", "", f"({result.code})", "", "")
        return Row(display_name(source), cells, [f"{reason}: {result.cause}."])
    remarks = [why_failed(result)] if result.status == "fail" else []
    if result.overruled:
        remarks.append(f"The file itself expects {result.overruled}, which is not its answer.")
    if _has_more_to_say(result):
        remarks.append(periods_text(result.solution, result.n, result.reading))
    remarks += [f"Warning: {note}." for note in result.reading.notes] if result.reading else []
    found = _answer(result.solution), result.expected or _NOTHING, ", ".join(result.methods)
    return Row(display_name(source), (result.status, str(result.n), str(result.m), *found), remarks)


def show_verifications(
    screen: Screen, rows: Sequence[Row], cross_check: bool, circuits: int, others: Sequence[str]
) -> None:
    """So many `circuits`, and the `others`, lie in the folders and were not read."""
    columns = zip(_HEADER[: 5 + cross_check], *(row.cells for row in rows), strict=False)
    widths = [max(map(len, column)) for column in columns]
    aligned = "".join(map("{{:{}{}}}  ".format, "<>><<<", widths)).format

    def lines(row: Row) -> Iterator[Line]:
        status, cells = row.cells[0], aligned(*row.cells)
        fits = screen.fits(cells + row.name)
        rest = cells + row.name if fits else cells.rstrip()
        yield [(status, _STYLES[status]), (rest.removeprefix(status), "")]
        yield from [] if fits else [_UNDER_A_ROW + row.name]
        for remark in row.remarks:
            yield from screen.wrapped(remark, _UNDER_A_ROW)

    screen.lines([[(aligned(*_HEADER) + "table", "dim")]])
    screen.lines(line for row in rows for line in lines(row))
    screen.lines([""])
    if circuits:
        unread = f"Not read: {counted(circuits, '.qasm file')}. Pass --circuits to read circuits."
        screen.say(unread, indent="")
    if others:
        unread = f"Not read: {counted(len(others), 'file')} without a table's extension."
        screen.say(f"{unread} Name a file to have it read.", indent="")
        screen.lines(INDENT + display_name(path) for path in others[:_MOST_NAMES])
        screen.lines([f"{INDENT}..."] * (len(others) > _MOST_NAMES))
    counts = Counter(row.cells[0] for row in rows)
    summary = (
        f"{counted(len(rows), 'table')}: {counts['pass']:,} passed, "
        f"{counts['fail']:,} failed, {counts['error']:,} unreadable"
    )
    if unheld := sum(row.cells[4] == _NOTHING for row in rows):
        summary += f"; {unheld:,} expected nothing"
    worst = next(status for status in reversed(_STYLES) if counts[status])
    screen.lines([[(summary, _STYLES[worst])]])


def _has_more_to_say(result: Verification) -> bool:
    solution = result.solution
    return bool(solution.periods[1:] or solution.near_period or solution.omitted)


def _answer(solution: Solution) -> str:
    if is_constant(solution.periods):
        return "constant"
    if solution.violation and len(solution.periods) == 1:
        return f"period {solution.periods[0]}"
    return f"{len(solution.periods)} periods" if solution.periods[1:] else solution.outcome


def why_failed(result: Verification) -> str:
    reasons = [f"The {method} method disagrees." for method in result.disagreements]
    if result.as_expected:
        return " ".join(reasons)
    expected, solution = result.expected, result.solution
    rows = [row_text(x, y, result.n, result.m) for x, y in result.refutation]
    against = f", but {' and '.join(rows)}" if rows else ""
    if expected == Verdict.PROMISE_VIOLATED:
        against = ", but f keeps the promise"
    elif expected == Verdict.MASKED:
        against = f", but f {'breaks the promise' if solution.violation else 'is 1-to-1'}"
    wanted = "a mask" if expected == Verdict.MASKED else expected
    reasons.append(f"Expected {wanted or 'f to be 1-to-1 or masked'}{against}.")
    if solution.violation and not is_constant(solution.periods):
        reasons.append(f"{solution.violation.message}.")
    if solution.s and solution.s[::-1] == expected:
        reasons.append(f"The mask found is the expected one reversed; {_turning(result)}.")
    return " ".join(reasons)


def _turning(result: Verification) -> str:
    if result.reading and result.reading.qubits:
        return "the other --qubit0, left or right, turns it round"
    if result.reading and result.reading.columns:
        return "--inputs with the columns of x in the other order turns it round"
    return "to turn it round, write the bits of each x in the other order"
