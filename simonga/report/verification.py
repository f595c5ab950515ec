"""The table and the summary that end `verify`."""

from collections import Counter
from collections.abc import Sequence

from rich.cells import cell_len

from simonga.errors import SimongaError, counted, display_name
from simonga.report.page import Page
from simonga.report.wording import periods_text
from simonga.simon.solution import Solution
from simonga.simon.verification import Verification

Outcome = tuple[str, Verification | SimongaError]

_STYLES = {"pass": "green", "fail": "bold red", "error": "bold yellow"}


def status_of(result: Verification | SimongaError) -> str:
    return "error" if isinstance(result, SimongaError) else result.status


def show_verifications(page: Page, outcomes: Sequence[Outcome], cross_check: bool) -> None:
    header = ("status", "n", "m", "answer", "checked by")[: 4 + cross_check]
    rows = [_cells(result)[: len(header)] for _, result in outcomes]
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]

    def aligned(cells: Sequence[str]) -> str:
        return "".join(map("{:{}{}}  ".format, cells, "<>><<", widths))

    margin = len(aligned(header))
    page.lines([[(aligned(header) + "table", "dim")]])
    for (source, result), cells in zip(outcomes, rows, strict=True):
        first, *rest = _folded(display_name(source), max(12, page.width - margin))
        line = [(cells[0], _STYLES[cells[0]]), (aligned(cells).removeprefix(cells[0]) + first, "")]
        page.lines([line, *(" " * margin + piece for piece in rest)])
        if isinstance(result, Verification) and result.status == "fail":
            page.say(_why_failed(result), indent=" " * 8)
        if isinstance(result, Verification) and _has_more_to_say(result):
            page.say(periods_text(result.solution, result.n), indent=" " * 8)

    counts = Counter(status_of(result) for _, result in outcomes)
    summary = (
        f"{counted(len(outcomes), 'table')}: {counts['pass']:,} passed, "
        f"{counts['fail']:,} failed, {counts['error']:,} unreadable"
    )
    worst = next(status for status in reversed(_STYLES) if counts[status])
    page.lines(["", [(summary, _STYLES[worst])]])


def _has_more_to_say(result: Verification) -> bool:
    solution = result.solution
    return bool(solution.periods[1:] or solution.near_period or solution.omitted)


def _cells(result: Verification | SimongaError) -> tuple[str, ...]:
    if isinstance(result, SimongaError):
        return "error", "", "", f"({result.code})", ""
    methods = ", ".join(result.methods)
    return result.status, str(result.n), str(result.m), _answer(result.solution), methods


def _answer(solution: Solution) -> str:
    if solution.violation and len(solution.periods) == 1:
        return f"period {solution.periods[0]}"
    return f"{len(solution.periods)} periods" if solution.periods[1:] else solution.outcome


def _folded(path: str, width: int) -> list[str]:
    """The whole path in lines, broken after a slash where there is one."""
    lines = []
    while cell_len(path) > width:
        end = max(count for count in range(width + 1) if cell_len(path[:count]) <= width)
        end = path.rfind("/", 1, end) + 1 or end
        lines.append(path[:end])
        path = path[end:]
    return [*lines, path]


def _why_failed(result: Verification) -> str:
    reasons = [f"The {method} method disagrees." for method in result.disagreements]
    if not result.as_expected:
        reasons.append(f"Expected {result.expected or 'a table that keeps the promise'}.")
        if result.solution.violation:
            reasons.append(f"{result.solution.violation.message}.")
    return " ".join(reasons)
