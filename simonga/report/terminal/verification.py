"""The table and the summary that end `verify`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from simonga.errors import SimongaError, counted, display_name
from simonga.expectation import Verdict
from simonga.report.terminal.screen import Line, Screen
from simonga.report.wording import periods_text, row_text
from simonga.simon.solution import Solution, is_constant
from simonga.simon.verification import Verification

_STYLES = {"pass": "green", "fail": "bold red", "error": "bold yellow"}
_HEADER = ("status", "n", "m", "answer", "checked by")


class Row(NamedTuple):
    """`cells` stand under the header, and `remarks` below the row."""

    name: str
    cells: tuple[str, ...]
    remarks: list[str]


def row_of(source: str, result: Verification | SimongaError) -> Row:
    if isinstance(result, SimongaError):
        return Row(display_name(source), ("error", "", "", f"({result.code})", ""), [])
    remarks = [_why_failed(result)] if result.status == "fail" else []
    if _has_more_to_say(result):
        remarks.append(periods_text(result.solution, result.n, result.reading))
    answer, methods = _answer(result.solution), ", ".join(result.methods)
    return Row(
        display_name(source),
        (result.status, str(result.n), str(result.m), answer, methods),
        remarks,
    )


def show_verifications(
    screen: Screen, rows: Sequence[Row], cross_check: bool, circuits: int
) -> None:
    columns = zip(_HEADER[: 4 + cross_check], *(row.cells for row in rows), strict=False)
    widths = [max(map(len, column)) for column in columns]
    aligned = "".join(map("{{:{}{}}}  ".format, "<>><<", widths)).format
    margin = len(aligned(*_HEADER))

    def lines(row: Row) -> Iterator[Line]:
        status, (first, *rest) = row.cells[0], _folded(row.name, max(12, screen.width - margin))
        yield [(status, _STYLES[status]), (aligned(*row.cells).removeprefix(status) + first, "")]
        yield from (" " * margin + piece for piece in rest)
        for remark in row.remarks:
            yield from screen.wrapped(remark, indent=" " * 8)

    screen.lines([[(aligned(*_HEADER) + "table", "dim")]])
    screen.lines(line for row in rows for line in lines(row))
    counts = Counter(row.cells[0] for row in rows)
    summary = (
        f"{counted(len(rows), 'table')}: {counts['pass']:,} passed, "
        f"{counts['fail']:,} failed, {counts['error']:,} unreadable"
    )
    worst = next(status for status in reversed(_STYLES) if counts[status])
    screen.lines([""])
    if circuits:
        unread = f"Not read: {counted(circuits, '.qasm file')}. Name a circuit to have it checked."
        screen.say(unread, indent="")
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


def _folded(path: str, width: int) -> list[str]:
    """The whole path in lines, broken after a slash where there is one."""
    if path.isascii() and len(path) <= width:
        return [path]
    # Imported late: most names are short, and output to a pipe needs nothing else of rich.
    from rich.cells import cell_len

    lines = []
    while cell_len(path) > width:
        end = max(count for count in range(width + 1) if cell_len(path[:count]) <= width)
        end = path.rfind("/", 1, end) + 1 or end
        lines.append(path[:end])
        path = path[end:]
    return [*lines, path]


def _why_failed(result: Verification) -> str:
    reasons = [f"The {method} method disagrees." for method in result.disagreements]
    if result.as_expected:
        return " ".join(reasons)
    expected, solution = result.expected, result.solution
    rows = [row_text(x, y, result.n, result.m) for x, y in result.refutation]
    against = f", but {' and '.join(rows)}" if rows else ""
    if expected == Verdict.PROMISE_VIOLATED:
        against = ", but f keeps the promise"
    reasons.append(f"Expected {expected or 'a table that keeps the promise'}{against}.")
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
