"""The simulated quantum algorithm, in the terminal."""

from simonga.errors import counted
from simonga.report import wording
from simonga.report.page import Page, shortened
from simonga.report.terminal import show_answer, show_confirmation
from simonga.simon.quantum import QuantumRun
from simonga.table import TruthTable

_FIRST_ROUNDS = 8


def show_quantum(page: Page, table: TruthTable, run: QuantumRun) -> None:
    page.heading(f"Samples, from --seed {run.seed}")
    _show_samples(page, table, run)

    if run.system:
        page.heading("System over GF(2)")
        page.say("Each independent outcome y is an equation y.s = 0.")
        for outcome in run.system:
            first, *rest = (f"S_{i}" for i, bit in enumerate(outcome, 1) if bit == "1")
            page.flow([first, *(f"+ {name}" for name in rest), "= 0"])

    page.heading("Candidate")
    if run.candidate:
        relation = "equals" if run.candidate_holds else "differs from"
        meaning = "a mask" if run.candidate_holds else "1-to-1"
        page.say(f"The only non-zero solution is {run.candidate}.")
        page.say(
            f"{wording.value_text(table, run.candidate)} {relation} "
            f"{wording.value_text(table, '0' * table.n)}, which points to {meaning}."
        )
    else:
        page.say(
            f"None. After {len(run.samples)} rounds there are {len(run.system)} independent "
            f"outcomes of the {table.n - 1} needed, so the run was stopped."
        )
    page.say(f"Queries of f: {len(run.samples)} quantum and {run.classical_queries} classical.")
    show_confirmation(page, table, run.answer)
    show_answer(page, table, run.answer)


def _show_samples(page: Page, table: TruthTable, run: QuantumRun) -> None:
    if not run.samples:
        page.say("None are needed: with n = 1 the only candidate is 1.")
        return
    room = max(9, page.room - max(table.n, 9) - 36)
    rows = [
        (
            str(number),
            shortened(sample.output, room),
            sample.outcome,
            f"{sample.probability:.3g}",
            "yes" if sample.independent else "no",
        )
        for number, sample in enumerate(run.samples, 1)
        if run.candidate or sample.independent or number <= _FIRST_ROUNDS
    ]
    page.table(("round", "output", "outcome y", "chance of y", "independent"), rows, "><<><")
    if hidden := len(run.samples) - len(rows):
        page.say(f"Left out: {counted(hidden, 'round')} that brought nothing new.", "dim")
