"""The table and the summary that end `verify`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from simonga.errors import SimongaError, counted, display_name
from simonga.report.failures import BY_COLLISIONS, message_of, warning_sentences
from simonga.report.terminal.screen import INDENT, Line, Screen
from simonga.report.wording import periods_text
from simonga.simon.solution import Solution, is_constant
from simonga.simon.verification import Verification

_STYLES = {"pass": "green", "fail": "bold red", "error": "bold yellow"}
_HEADER = ("status", "n", "m", "answer", "expected", "checked by")
_NOTHING = "nothing"
_UNDER_A_ROW = " " * 8
_MOST_NAMES = 100


class Row(NamedTuple):
    """One table's entry in the report of `verify`.

    Its `cells` stand under the header, and its `remarks` on the lines below.
    """

    name: str
    cells: tuple[str, ...]
    remarks: list[str]


class LeftOut(NamedTuple):
    """The files that `verify` saw and did not read.

    The `circuits` and the `others` lack a table's extension. Of what --exclude left out, only the
    numbers are kept.
    """

    circuits: list[str]
    others: list[str]
    grades_files: list[str]
    excluded_files: int
    excluded_folders: int

    def excluded_text(self) -> str:
        """Say in words how much --exclude left out, or return "" if it left out nothing."""
        amounts = (self.excluded_files, "file"), (self.excluded_folders, "folder")
        return " and ".join(counted(count, noun) for count, noun in amounts if count)


def row_of(source: str, result: Verification | SimongaError, notes: Iterable[str]) -> Row:
    remarks = list(filter(None, [message_of(source, result)]))
    if isinstance(result, SimongaError):
        remarks += warning_sentences(notes)
        return Row(display_name(source), ("error", "", "", f"({result.code})", "", ""), remarks)
    if result.overruled and not result.must_answer:
        remarks.append(f"The file itself expects {result.stated}, which is not its answer.")
    likeness = result.likeness
    if likeness and likeness.is_same and likeness.is_by_collisions and not likeness.is_for_the_mask:
        remarks.append(BY_COLLISIONS)
    if _needs_a_remark_on_periods(result):
        remarks.append(periods_text(result.solution, result.n, result.reading))
    remarks += warning_sentences(notes)
    found = _answer(result.solution), result.expected or _NOTHING, ", ".join(result.methods)
    return Row(display_name(source), (result.status, str(result.n), str(result.m), *found), remarks)


def show_verifications(
    screen: Screen,
    rows: Sequence[Row],
    cross_check: bool,
    left_out: LeftOut,
    doubts: Iterable[str],
) -> None:
    """Print the report of `verify`: a row for each table, what was not read, and the totals.

    The `doubts` are warnings about references.
    """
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
    for warning in warning_sentences(doubts):
        screen.say(warning, indent="")
    _show_left_out(screen, left_out)
    counts = Counter(row.cells[0] for row in rows)
    summary = (
        f"{counted(len(rows), 'table')}: {counts['pass']:,} passed, "
        f"{counts['fail']:,} failed, {counts['error']:,} unreadable"
    )
    if unheld := sum(row.cells[4] == _NOTHING for row in rows):
        summary += f"; {unheld:,} expected nothing"
    worst = next(status for status in reversed(_STYLES) if counts[status])
    screen.lines([[(summary, _STYLES[worst])]])


def _show_left_out(screen: Screen, left_out: LeftOut) -> None:
    if excluded := left_out.excluded_text():
        screen.say(f"Left out by --exclude: {excluded}.", indent="")
    if circuits := len(left_out.circuits):
        unread = f"Not read: {counted(circuits, '.qasm file')}. Pass --circuits to read circuits."
        screen.say(unread, indent="")
    if others := left_out.others:
        unread = f"Not read: {counted(len(others), 'file')} without a table's extension."
        screen.say(f"{unread} Name a file to have it read.", indent="")
        screen.lines(INDENT + display_name(path) for path in others[:_MOST_NAMES])
        if len(others) > _MOST_NAMES:
            screen.lines([f"{INDENT}..."])
    if grades_files := left_out.grades_files:
        screen.say(f"Not read: {counted(len(grades_files), 'earlier file')} of grades.", indent="")
        screen.lines(INDENT + display_name(path) for path in grades_files)


def _needs_a_remark_on_periods(result: Verification) -> bool:
    solution = result.solution
    return bool(solution.periods[1:] or solution.near_period or solution.omitted)


def _answer(solution: Solution) -> str:
    if is_constant(solution.periods):
        return "constant"
    if solution.violation and len(solution.periods) == 1:
        return f"period {solution.periods[0]}"
    return f"{len(solution.periods)} periods" if solution.periods[1:] else solution.outcome
