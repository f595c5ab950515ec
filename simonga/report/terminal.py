"""The sections of a report, from what was read down to the answer."""

from collections.abc import Sequence

from simonga.algebra.notation import Listing
from simonga.bits import bit_string
from simonga.errors import counted, display_name, printable
from simonga.report import wording
from simonga.report.page import INDENT, Page
from simonga.report.wording import shortened
from simonga.simon.pipeline import FINAL
from simonga.simon.solution import Answer, NearPeriod, Solution, is_constant
from simonga.table import TruthTable

_SCREEN_LINES = 8
_ALL_ROWS = 32
_FIRST_LINES = 3
_ROW_GAP = 3


def screenful(page: Page, table: TruthTable) -> int:
    """How many terms make a screenful."""
    return _SCREEN_LINES * max(1, page.room // (table.n + table.m + len(" + e_")))


def show_table(page: Page, source: str, table: TruthTable) -> None:
    page.say(f"{display_name(source)}: n = {table.n}, m = {table.m}", "bold", indent="")
    if table.reading:
        page.say(wording.reading_text(table.reading))
    _show_rows(page, table)


def _show_rows(page: Page, table: TruthTable) -> None:
    """The function as it was understood, down the columns."""
    size = len(table.values)
    longest = min(table.m, page.room - table.n - len("f() = "))
    per_line = (page.room + _ROW_GAP) // (table.n + longest + len("f() = ") + _ROW_GAP)
    per_line = 1 << per_line.bit_length() - 1
    count = size if size <= _ALL_ROWS else _FIRST_LINES * per_line
    rows = [
        f"f({bit_string(x, table.n)}) = {shortened(bit_string(table.values[x], table.m), longest)}"
        for x in range(count)
    ]
    height = max(1, count // per_line)
    page.lines(INDENT + (" " * _ROW_GAP).join(rows[line::height]) for line in range(height))
    if count < size:
        page.say(f"... and {counted(size - count, 'more row')}", "dim")


def show_state(page: Page, name: str, terms: Listing, table: TruthTable, exact: bool) -> None:
    """Unless `exact`, a blade that is wider than the page loses its middle."""
    page.heading(f"Final multivector {name}" if name == FINAL else f"State {name}")
    longest = table.n + table.m if exact else page.room - 12
    page.flow(terms.pieces(spell=lambda blade: shortened(blade, longest)))
    if not terms.complete:
        shown = counted(terms.limit or 0, "term")
        page.say(f"Cut after {shown}. --terms N or --terms all prints more.", "dim")
    if longest < table.n + table.m:
        page.say("Blades are shortened. --terms or --json prints them whole.", "dim")


def show_solution(page: Page, table: TruthTable, solution: Solution) -> None:
    page.heading("Verdict from the amplitudes")
    page.say(wording.amplitudes_text(table, solution))
    if check := solution.s1_check:
        page.heading("Probes")
        rows = [
            (f"e_{shortened(p.blade, page.room - 28)}", str(p.amplitude), f"S_{p.bit} = {p.value}")
            for p in solution.probes
        ]
        if rows:
            page.table(("blade", "amplitude", "gives"), rows, "<><")
        else:
            page.say("None: with n = 1 there is only S_1.")

        page.heading("S_1 check")
        page.say(f"The candidates are {check.candidates[0]} and {check.candidates[1]}.")
        zero = "0" * table.n
        for s1, candidate in enumerate(check.candidates):
            if candidate == zero:
                page.say(f"{zero} is never a mask.")
            elif s1 == check.s1:
                page.say(f"{wording.value_text(table, candidate)} equals f({zero}), so S_1 = {s1}.")
            else:
                page.say(f"{wording.value_text(table, candidate)} differs from f({zero}).")

    show_confirmation(page, table, solution)
    if solution.violation:
        page.say(wording.periods_text(solution, table.n, table.reading))
    show_answer(page, table, solution, solution.periods, solution.near_period)


def show_confirmation(page: Page, table: TruthTable, answer: Answer) -> None:
    page.heading("Check on the whole table")
    page.say(wording.confirmation_text(table, answer))


def show_answer(
    page: Page,
    table: TruthTable,
    answer: Answer,
    periods: Sequence[str],
    near: NearPeriod | None = None,
) -> None:
    reading = table.reading
    if (
        periods
        and not is_constant(periods)
        and reading
        and (names := reading.qubits or reading.columns)
    ):
        subject = "s" if answer.s else "each period"
        page.heading(f"The bits of {subject}, by {'qubit' if reading.qubits else 'column'}")
        for period in periods:
            *first, last = map("{} = {}".format, map(printable, names), period)
            page.flow([*(f"{bit}," for bit in first), last])
    page.lines([""])
    style = "bold green" if not answer.violation else "bold yellow" if periods else "bold red"
    page.say(wording.answer_text(answer, periods, near), style, indent="")
