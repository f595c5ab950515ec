"""The simulated quantum algorithm, in the terminal."""

from collections.abc import Sequence
from fractions import Fraction

from simonga.errors import counted
from simonga.report import wording
from simonga.report.terminal.bars import show_bars
from simonga.report.terminal.screen import Screen
from simonga.report.terminal.solution import show_answer, show_confirmation
from simonga.report.wording import shortened
from simonga.simon.outcomes import Outcomes
from simonga.simon.quantum import QuantumRun
from simonga.simon.solution import constant_text, is_constant
from simonga.table import TruthTable

SCREENFUL = 16
_FIRST_ROUNDS = 8


def show_quantum(
    screen: Screen, table: TruthTable, run: QuantumRun, outcomes: Outcomes | None, limit: int | None
) -> None:
    screen.heading("Outcomes of one round, exactly")
    if outcomes:
        _show_outcomes(screen, outcomes, limit)
    else:
        screen.say(
            "The distribution and the rounds needed are left out: f has too many "
            "collisions to count within the limit on work."
        )
    screen.heading(f"Samples, from --seed {run.seed}")
    _show_samples(screen, table, run)

    show_system(screen, run.system)

    screen.heading("Candidate")
    if run.candidate:
        relation = "equals" if run.candidate_holds else "differs from"
        meaning = "a mask" if run.candidate_holds else "1-to-1"
        screen.say(f"The only non-zero solution is {run.candidate}.")
        screen.say(
            f"{wording.value_text(table, run.candidate)} {relation} "
            f"{wording.value_text(table, '0' * table.n)}, which points to {meaning}."
        )
    else:
        screen.say(
            f"None. After {len(run.samples)} rounds there are {len(run.system)} independent "
            f"outcomes of the {table.n - 1} needed, so the run was stopped."
        )
        screen.say(f"They leave every XOR of {', '.join(run.solutions(table.n))}.")
    screen.say(f"Queries of f: {len(run.samples)} quantum and {run.classical_queries} classical.")
    show_confirmation(screen, table, run.answer)
    if is_constant(run.periods):
        screen.say(constant_text(table.reading))
    elif run.answer.violation:
        screen.say(_periods_text(run.solutions(table.n), run.periods))
    show_answer(screen, table, run.answer, run.periods)


def show_system(screen: Screen, outcomes: Sequence[str]) -> None:
    if outcomes:
        screen.heading("System over GF(2)")
        screen.say("Each independent outcome y is an equation y.s = 0.")
    for outcome in outcomes:
        first, *rest = (f"S_{i}" for i, bit in enumerate(outcome, 1) if bit == "1")
        screen.flow([first, *(f"+ {name}" for name in rest), "= 0"])


def _periods_text(solutions: Sequence[str], periods: Sequence[str]) -> str:
    if list(solutions) == list(periods):
        return "What the samples leave is confirmed: each is a period, on every row."
    if periods:
        return f"Of what the samples leave, only any XOR of {', '.join(periods)} is a period."
    return "Nothing that the samples leave is a period. 'simonga run' looks for a near one."


def _show_outcomes(screen: Screen, outcomes: Outcomes, limit: int | None) -> None:
    weights = outcomes.distribution[1]
    top = int(weights.max()) / 4**outcomes.n
    if shown := list(outcomes.probabilities(limit)):
        rows = [(y, str(Fraction(p)), f"{p:.3g}") for y, p in shown]
        show_bars(screen, ("outcome y", "chance", ""), rows, [p / top for _, p in shown])
    if len(shown) < len(weights):
        screen.say(f"Cut after {len(shown):,}. --terms N or --terms all prints more.", "dim")
    alike = f", each with chance {Fraction(top)}" if weights.min() == weights.max() else ""
    screen.say(f"{len(weights):,} of the {1 << outcomes.n:,} outcomes can occur{alike}.")
    # Under the promise, epsilon is 0. Close to 1 it needs more digits, lest it be rounded to 100%.
    if epsilon := outcomes.epsilon:
        digits = 2 if epsilon < 0.99 else 9
        screen.say(
            "A false period is a t with f(x) = f(x XOR t) on some rows, but not on all. The best "
            f"one holds on {100 * epsilon:.{digits}g}% of the rows "
            f"(epsilon = {epsilon:.{digits}g})."
        )
    screen.say(
        f"After {counted(outcomes.rounds_for_99, 'round')}, the chance is at least 99% that the "
        "outcomes have ruled out every wrong candidate for s."
    )


def _show_samples(screen: Screen, table: TruthTable, run: QuantumRun) -> None:
    if not run.samples:
        screen.say("None are needed: with n = 1 the only candidate is 1.")
        return
    room = max(9, screen.room - max(table.n, 9) - 36)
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
    screen.table(("round", "output", "outcome y", "chance of y", "independent"), rows, "><<><")
    if hidden := len(run.samples) - len(rows):
        screen.say(f"Left out: {counted(hidden, 'round')} that brought nothing new.", "dim")
