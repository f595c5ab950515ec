"""The sections of a report, from what was read down to the answer."""

from collections.abc import Sequence

from simonga.algebra.notation import Listing
from simonga.bits import bit_string
from simonga.errors import counted, display_name, printable
from simonga.report import wording
from simonga.report.terminal.probes import show_probes
from simonga.report.terminal.screen import INDENT, Screen
from simonga.report.wording import shortened
from simonga.simon.census import Census
from simonga.simon.pipeline import FINAL
from simonga.simon.solution import Answer, NearPeriod, Solution, answer_text, is_constant
from simonga.table import TruthTable

_SCREEN_LINES = 8
_ALL_ROWS = 32
_FIRST_LINES = 3
_ROW_GAP = 3


def screenful(screen: Screen, table: TruthTable) -> int:
    """Return the number of this table's terms that fill a few lines of the screen."""
    return _SCREEN_LINES * max(1, screen.room // (table.n + table.m + len(" + e_")))


def show_table(screen: Screen, source: str, table: TruthTable) -> None:
    screen.title(f"{display_name(source)}: n = {table.n}, m = {table.m}")
    if table.reading:
        screen.say(wording.reading_text(table.reading))
    _show_rows(screen, table)


def _show_rows(screen: Screen, table: TruthTable) -> None:
    """Print the table's rows as they were understood, in columns that read downwards.

    Of a large table, only the first rows are printed.
    """
    size = len(table.values)
    longest = min(table.m, screen.room - table.n - len("f() = "))
    per_line = (screen.room + _ROW_GAP) // (table.n + longest + len("f() = ") + _ROW_GAP)
    per_line = 1 << per_line.bit_length() - 1
    count = size if size <= _ALL_ROWS else _FIRST_LINES * per_line
    rows = [
        f"f({bit_string(x, table.n)}) = {shortened(bit_string(table.values[x], table.m), longest)}"
        for x in range(count)
    ]
    height = max(1, count // per_line)
    screen.lines(INDENT + (" " * _ROW_GAP).join(rows[line::height]) for line in range(height))
    if count < size:
        screen.say(f"... and {counted(size - count, 'more row')}", "dim")


def show_state(
    screen: Screen, name: str, terms: Listing, table: TruthTable, exact: bool, census: Census | None
) -> None:
    """Print one state of the pipeline as a sum of blades, under a heading.

    Unless `exact` is set, a blade that is wider than the screen loses its middle.
    """
    screen.heading(f"Final multivector {name}" if name == FINAL else f"State {name}")
    longest = table.n + table.m if exact else screen.room - 12
    screen.flow(terms.pieces(spell=lambda blade: shortened(blade, longest)))
    if not terms.complete:
        shown = counted(terms.limit or 0, "term")
        screen.say(f"Cut after {shown}. --terms N or --terms all prints more.", "dim")
        if census and name == FINAL:
            screen.say(wording.census_text(census, table))
    if longest < table.n + table.m:
        screen.say("Blades are shortened. --terms or --json prints them whole.", "dim")


def show_solution(
    screen: Screen,
    table: TruthTable,
    solution: Solution,
    unmet: str = "",
    with_reasons: bool = False,
) -> None:
    """Print the verdict, the probes, the checks and the answer.

    `unmet` is a sentence on how the table fails the answer that it states, if it does.
    """
    screen.heading("Verdict from the amplitudes")
    screen.say(wording.amplitudes_text(table, solution))
    if check := solution.s1_check:
        show_probes(screen, table, solution, with_reasons)
        screen.heading("S_1 check")
        screen.say(f"The candidates are {check.candidates[0]} and {check.candidates[1]}.")
        zero = "0" * table.n
        for s1, candidate in enumerate(check.candidates):
            if candidate == zero:
                screen.say(f"{zero} is never a mask.")
            elif s1 == check.s1:
                screen.say(
                    f"{wording.value_text(table, candidate)} equals f({zero}), so S_1 = {s1}."
                )
            else:
                screen.say(f"{wording.value_text(table, candidate)} differs from f({zero}).")

    show_confirmation(screen, table, solution)
    if solution.violation:
        screen.say(wording.periods_text(solution, table.n, table.reading))
    if unmet:
        screen.heading("The table does not give the answer that it states")
        screen.say(unmet, "bold red")
    show_answer(screen, table, solution, solution.periods, solution.near_period)


def show_confirmation(screen: Screen, table: TruthTable, answer: Answer) -> None:
    screen.heading("Check on the whole table")
    screen.say(wording.confirmation_text(table, answer))


def show_answer(
    screen: Screen,
    table: TruthTable,
    answer: Answer,
    periods: Sequence[str],
    near: NearPeriod | None = None,
) -> None:
    reading = table.reading
    has_bits = periods and not is_constant(periods)
    if has_bits and reading and (names := reading.qubits or reading.columns):
        subject = "s" if answer.s else "each period"
        screen.heading(f"The bits of {subject}, by {'qubit' if reading.qubits else 'column'}")
        for period in periods:
            *first, last = map("{} = {}".format, map(printable, names), period)
            screen.flow([*(f"{bit}," for bit in first), last])
    screen.lines([""])
    style = "bold green" if not answer.violation else "bold yellow" if periods else "bold red"
    screen.say(answer_text(answer, periods, near), style, indent="")
