"""The mask from measured outcomes, named only when the data supports one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, bit_string, parity
from simonga.errors import SimongaError, counted
from simonga.histogram import Histogram
from simonga.simon.gf2 import null_space
from simonga.simon.outcomes import exact_outcomes
from simonga.simon.solution import Solution
from simonga.simon.solver import solve
from simonga.simon.spectrum import transformed
from simonga.table import TruthTable

_CANDIDATES = 8
# The chance that flat counts pass for a peak, over all candidates together.
_FALSE_ALARM = 1e-4
# Devices show correlations of up to about 0.1 that no number of shots averages away.
_LEAST_CORRELATION = 0.15
_LEAD = 2
# Faults are local, and a mask with few ones needs few qubits to be read right. So a peak on one bit
# must be this high, one on two bits half as high, and so on.
_ONE_BIT_CORRELATION = 0.8
# How far a poor qubit may lean to 0, short of being stuck.
_WORST_LEANING = 0.6
_ASSUMED_SHOTS = 1000
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Candidate:
    """`agreement` is the share of the shots whose outcome y has y.s = 0. Chance gives a half."""

    s: str
    agreement: float


@dataclass(frozen=True)
class Decoding:
    """`s` is None if undecided. `reason` is a word for programs, and `message` says it in full.

    If some candidate agrees with every shot, `system` has the independent outcomes.
    """

    n: int
    shots: int | None
    s: str | None
    candidates: tuple[Candidate, ...]
    reason: str
    message: str
    system: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Comparison:
    """`holds` says which candidates are periods. `distance` is None past the limit on work."""

    solution: Solution
    holds: tuple[bool, ...]
    distance: float | None


def decode_histogram(histogram: Histogram) -> Decoding:
    n, notes = histogram.n, histogram.notes
    correlations = transformed(histogram.shares.copy())
    best = _largest(correlations[1:].round(12), _CANDIDATES) + 1
    agreements = np.clip((1 + correlations[best]) / 2, 0, 1).round(12).tolist()
    candidates = tuple(map(Candidate, (bit_string(t, n) for t in best), agreements))
    seen = np.flatnonzero(np.abs(histogram.shares) > _ROUNDING)
    is_clean = bool(correlations[best[0]] > 1 - _ROUNDING) and not parity(seen & best[0]).any()
    system = _independent(seen) if is_clean else []
    shots = histogram.shots or max(_ASSUMED_SHOTS, len(seen))
    if not histogram.shots and not is_clean:
        notes += (f"the probabilities do not show the number of shots; assumed {shots:,}",)

    if is_clean and (lacking := n - 1 - len(system)):
        reason, message = (
            "too-few",
            (
                f"The outcomes leave {(2 << lacking) - 1:,} candidates: "
                f"{counted(lacking, 'more independent one')} "
                f"{'is' if lacking == 1 else 'are'} needed."
            ),
        )
        if shots > n + 20:
            message += " With so many shots, f has several periods, or a qubit is stuck at 0."
    else:
        reason, message = _judge(correlations, int(best[0]), n, shots, is_clean)
    s = int(best[0]) if reason in ("clean", "clear-peak") else None
    if reason == "clean" and shots < n + 10:
        message += " So few shots could also come from a 1-to-1 function."
    if s and s.bit_count() == 1 and n > 1:
        message += " A qubit that is stuck at 0 would look the same: check f(s) = f(0)."
    spelt = tuple(bit_string(y, n) for y in system)
    return Decoding(
        n,
        histogram.shots,
        bit_string(s, n) if s else None,
        candidates,
        reason,
        message,
        spelt,
        notes,
    )


def _judge(
    correlations: NDArray[np.float64], best: int, n: int, shots: int, is_clean: bool
) -> tuple[str, str]:
    """Under the promise only s correlates, so whatever else does measures the device's faults."""

    def stands_out(correlation: float, chance: float) -> bool:
        surprise = shots * _divergence((1 + correlation) / 2, (1 + chance) / 2)
        return abs(correlation - chance) >= _LEAST_CORRELATION and surprise >= math.log(
            2**n / _FALSE_ALARM
        )

    singles, peak = 1 << np.arange(n), float(correlations[best])
    # What qubits that each lean to 0 or 1 on their own would give.
    leaning = np.ones(1)
    for bias in np.clip(correlations[singles], -1, 1):
        leaning = np.concatenate([leaning, bias * leaning])
    excess = np.abs(correlations - leaning)
    excess[[0, best]] = 0
    rival, is_one_bit = int(excess.argmax()), best.bit_count() == 1
    # A stuck qubit hides s only in part, so the true peak shows beside its own.
    hides_another = is_one_bit and rival and stands_out(correlations[rival], leaning[rival])
    if is_clean and not hides_another:
        return "clean", "Every outcome y has y.s = 0 for this s, and for no other but 0."
    if peak < 0 or not stands_out(peak, 0):
        return "flat", (
            "The counts are flat: no candidate agrees with clearly more shots than chance gives. "
            "A 1-to-1 function and pure noise both look so."
        )
    chance = _WORST_LEANING * (n > 1) if is_one_bit else float(leaning[best])
    is_low = peak < max(chance, _ONE_BIT_CORRELATION / 2 ** (best.bit_count() - 1) * (n > 1))
    if hides_another or is_low or not stands_out(peak, chance):
        own = singles[singles & best != 0]
        stuck = int(own[correlations[own].argmax()])
        return "stuck-qubit", (
            f"The qubit of bit {n - stuck.bit_length() + 1} from the left reads 0 in "
            f"{(1 + correlations[stuck]) / 2:.0%} of the shots. A stuck qubit, or a fault that "
            "a few qubits share, would give this peak whatever s is."
        )
    rivals = singles[singles != best] if is_one_bit else singles[singles & best != 0]
    excess[rivals] = np.abs(correlations[rivals])
    rival = int(excess.argmax())
    if _LEAD * excess[rival] > peak - chance * (not is_one_bit):
        return "close-runner-up", (
            f"{bit_string(best, n)} has no clear lead over {bit_string(rival, n)}, which also "
            f"stands far from chance, with {(1 + correlations[rival]) / 2:.0%} of the shots."
        )
    return (
        "clear-peak",
        f"{(1 + min(peak, 1)) / 2:.1%} of the shots agree with the best, far more than "
        "with any other.",
    )


def _divergence(share: float, chance: float) -> float:
    """Chernoff's exponent: so many shots agree by chance with probability e^(-shots * this)."""
    share, chance = (min(max(value, _ROUNDING), 1 - _ROUNDING) for value in (share, chance))
    return share * math.log(share / chance) + (1 - share) * math.log((1 - share) / (1 - chance))


def _largest(values: NDArray[np.float64], count: int) -> Integers:
    """The places of the largest values, best first, and the lowest place first on a tie."""
    count = min(count, len(values))
    least = np.partition(values, -count)[-count]
    places = np.append(np.flatnonzero(values > least), np.flatnonzero(values == least)[:count])
    return places[np.argsort(-values[places], kind="stable")][:count]


def _independent(outcomes: Integers) -> Sequence[int]:
    """As many of the outcomes as are independent over GF(2)."""
    chosen, reduced = [], outcomes.astype(np.uint32)
    while reduced.any():
        first = int((reduced != 0).argmax())
        chosen.append(int(outcomes[first]))
        reduced = np.minimum(reduced, reduced ^ reduced[first])
    return chosen


def settle(
    decoding: Decoding, histogram: Histogram, table: TruthTable
) -> tuple[Decoding, Comparison]:
    """Let the function itself decide among the candidates."""
    if table.n != histogram.n:
        raise SimongaError(
            "conflict", f"the table has n = {table.n}, and the counts n = {histogram.n}"
        )
    solution = solve(table)
    orthogonal = null_space((int(period, 2) for period in solution.periods), table.n)
    holds = tuple(
        not any((y & int(c.s, 2)).bit_count() % 2 for y in orthogonal) for c in decoding.candidates
    )
    distance = None
    if outcomes := exact_outcomes(table, solution.periods):
        distance = float(np.abs(histogram.shares - outcomes.weights() / 4**table.n).sum() / 2)

    s, reason = None, "refuted"
    if len(solution.periods) > 1:
        reason, message = (
            "several-periods",
            f"f has several periods: any XOR of {', '.join(solution.periods)}.",
        )
    elif any(holds):
        s, reason = solution.periods[0], "confirmed"
        message = f"The table confirms {s} on all {len(table.values):,} rows."
        message += "" if decoding.s == s else " The counts alone did not single it out."
    elif solution.periods:
        message = (
            f"No candidate is a period of f. Its period is {solution.periods[0]}, which the "
            "counts do not show."
        )
    else:
        message = (
            "No candidate is a period of f, which "
            f"{'has none' if solution.violation else 'is 1-to-1'}."
        )
    return replace(decoding, s=s, reason=reason, message=message), Comparison(
        solution, holds, distance
    )
