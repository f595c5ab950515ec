"""Compares counts with the table of their function, as either may show the other wrong."""

from dataclasses import replace

import numpy as np

from simonga.bits import bit_string
from simonga.errors import SimongaError
from simonga.simon.counts import wording
from simonga.simon.counts.decoding import LEAD
from simonga.simon.counts.evidence import Evidence
from simonga.simon.counts.result import Comparison, Decoding
from simonga.simon.gf2 import span
from simonga.simon.outcomes import exact_outcomes
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.table import TruthTable


def settle_by_table(
    decoding: Decoding, evidence: Evidence, table: TruthTable
) -> tuple[Decoding, Comparison]:
    histogram = evidence.histogram
    if table.n != histogram.n:
        cause = f"the table has n = {table.n}, and the counts n = {histogram.n}"
        raise SimongaError("conflict", cause)
    solution = solve(table)
    periods = span([int(period, 2) for period in solution.periods])[1:]
    holds = tuple(np.isin(evidence.ranked, periods).tolist())
    distance = None
    if outcomes := exact_outcomes(table, solution.periods):
        distance = float(np.abs(histogram.shares - outcomes.weights() / 4**table.n).sum() / 2)
    comparison = Comparison(solution, holds, distance)

    def undecided(reason: str, message: str) -> Decoding:
        message += wording.advice_on_the_ends(evidence)
        return replace(decoding, s=None, reason=reason, message=message).doubting()

    if not len(periods):
        return undecided("refuted", wording.no_period(solution)), comparison
    period = int(periods[evidence.correlations[periods].argmax()])
    is_turned_round = _clearly_favours(evidence, _reversed(period, table.n), period)
    cause = wording.bit_order(table) if is_turned_round else ""
    shows_a_mask = bool(decoding.s) or evidence.is_clean
    if shows_a_mask and _clearly_favours(evidence, evidence.best, period):
        return undecided("contradicted", wording.contradicted(evidence, period, cause)), comparison
    if len(periods) > 1:
        return undecided("several-periods", wording.several_periods(solution, table)), comparison
    if any(holds):
        settled = _confirmed(decoding, solution)
    else:
        settled = undecided("refuted", wording.not_shown(solution))
    if decoding.s != solution.periods[0] and not _supports(evidence, period):
        settled = settled.doubting(wording.unsupported(evidence, period, cause))
    return settled, comparison


def _confirmed(decoding: Decoding, solution: Solution) -> Decoding:
    s = solution.periods[0]
    message = wording.confirmed(s, decoding.s == s)
    return replace(decoding, s=s, reason="confirmed", message=message).doubting()


def _clearly_favours(evidence: Evidence, other: int, period: int) -> bool:
    """Tell whether the counts clearly favour the candidate `other` over the table's period."""
    own, others = evidence.correlations[[period, other]]
    return others > max(0, LEAD * own) and evidence.stands_out(other)


def _supports(evidence: Evidence, period: int) -> bool:
    chance = max(0, float(evidence.leaning[period])) if period.bit_count() > 1 else 0
    return evidence.correlations[period] > chance and evidence.stands_out(period, chance)


def _reversed(bits: int, n: int) -> int:
    return int(bit_string(bits, n)[::-1], 2)
