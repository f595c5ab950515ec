"""The mask from measured outcomes, named only when they support one, and with its doubts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from simonga.bits import bit_string, xor_shifted
from simonga.histogram import Histogram
from simonga.simon.counts import wording
from simonga.simon.counts.evidence import Evidence
from simonga.simon.counts.result import Candidate, Decoding

_NAMES_S = ("clean", "clear-peak")
# A peak is clear if it is this many times as high as the next.
LEAD = 2
# A poor qubit may lean this far to 0 without being stuck.
_WORST_LEANING = 0.6


def decode_histogram(evidence: Evidence) -> Decoding:
    histogram, n = evidence.histogram, evidence.n
    reason, message = _judge(evidence)
    is_named = reason in _NAMES_S
    notes = histogram.notes
    if reason == "flat":
        notes += _flipped_bit(evidence)
    decoding = Decoding(
        n=n,
        shots=histogram.shots,
        s=bit_string(evidence.best, n) if is_named else None,
        candidates=tuple(
            Candidate(bit_string(t, n), evidence.agreement(t)) for t in evidence.ranked
        ),
        reason=reason,
        message=message if is_named else _with_advice_on_the_keys(message, evidence),
        system=tuple(bit_string(y, n) for y in evidence.system),
        notes=notes,
    )
    doubts = list(_doubts(evidence)) if is_named else []
    if not histogram.shots and not evidence.is_clean:
        doubts.append(wording.assumed_shots(evidence))
    if histogram.cut:
        doubts.append(histogram.cut)
    return decoding.doubting(*doubts)


def _with_advice_on_the_keys(message: str, evidence: Evidence) -> str:
    """Add to the message of an undecided result how to read x if the keys hold f(x) too.

    Qiskit's measure_all() puts x in the right half. The left half is never tried, as the outputs of
    an oracle often show a clean mask of their own.
    """
    histogram, n = evidence.histogram, evidence.n // 2
    if histogram.is_whole_key and evidence.n % 2 == 0:
        shares = histogram.shares.reshape(-1, 1 << n).sum(axis=0)
        half = replace(histogram, n=n, shares=shares, left_bits=None, is_whole_key=False)
        right = decode_histogram(Evidence(half))
        if right.s and not right.doubts:
            return wording.right_half(right.s, message)
    return message + wording.advice_on_the_ends(evidence)


def _judge(evidence: Evidence) -> tuple[str, str]:
    """Decide whether the counts single out a mask, and return the reason's word and its message.

    Under the promise only s correlates with the outcomes, so any other correlation measures the
    device's faults.
    """
    best, peak, leaning = evidence.best, evidence.peak, evidence.leaning
    if evidence.is_clean and len(evidence.system) < evidence.n - 1:
        return "too-few", wording.too_few(evidence)

    unexplained = np.abs(evidence.correlations - leaning)
    unexplained[[0, best]] = 0
    rival = int(unexplained.argmax())
    is_one_bit = best.bit_count() == 1 < evidence.n
    # A stuck qubit hides s only in part, so the true peak shows beside its own.
    hides_another = is_one_bit and evidence.stands_out(rival, leaning[rival])
    if evidence.is_clean and not hides_another:
        return "clean", wording.CLEAN
    if peak < 0 or not evidence.stands_out(best):
        return "flat", wording.FLAT

    explained = float(leaning[best]) if best.bit_count() > 1 else 0
    chance = _WORST_LEANING if is_one_bit else explained
    if hides_another or peak < chance or not evidence.stands_out(best, chance):
        is_explained = LEAD * chance > peak
        return (
            ("stuck-qubit", wording.leaning(evidence)) if is_explained else ("flat", wording.FLAT)
        )

    # Leaning is no excuse for the peak's own bits, nor for any bit beside a peak on one.
    bits = evidence.bits_of(len(leaning) - 1 - best if is_one_bit else best)
    unexplained[bits] = np.abs(evidence.correlations[bits]) if evidence.n > 1 else 0
    rival = int(unexplained.argmax())
    if LEAD * unexplained[rival] > peak - explained:
        return "close-runner-up", wording.runner_up(evidence, rival)
    return "clear-peak", wording.clear_peak(evidence)


def _flipped_bit(evidence: Evidence) -> tuple[str, ...]:
    """Return a note if the counts would show a mask once one measured bit is flipped back.

    Such counts have y.t = 1 in most shots for some t. The tuple is empty if there is no such t.
    """
    odd = int(evidence.correlations.argmin())
    if evidence.correlations[odd] >= 0 or not evidence.stands_out(odd):
        return ()
    shares = xor_shifted(evidence.histogram.shares, evidence.bits_of(odd)[0])
    mended = Evidence(replace(evidence.histogram, shares=shares))
    if mended.best != odd or _judge(mended)[0] not in _NAMES_S:
        return ()
    return (wording.flipped_bit(evidence, odd),)


def _doubts(evidence: Evidence) -> Iterator[str]:
    """Yield a warning for each other cause that could give the same counts as the best mask.

    As the counts would be the very same, no threshold can rule such a cause out.
    """
    ones, uneven = evidence.best.bit_count(), evidence.most_uneven(evidence.best)

    def is_nearly_constant(candidate: int) -> bool:
        return LEAD * abs(evidence.correlations[candidate]) > 1 and evidence.stands_out(candidate)

    if evidence.has_few_shots:
        yield wording.few_shots(evidence)
    if ones == 1 or is_nearly_constant(uneven):
        yield wording.stuck(evidence, uneven)
    if ones == 2 and not evidence.is_clean:
        yield wording.crosstalk(evidence)
    for rival in evidence.ranked[1:2]:
        if evidence.correlations[rival] > 0 and is_nearly_constant(rival):
            yield wording.more_periods(evidence, rival)


def likelier_evidence(histogram: Histogram) -> Evidence:
    """Compute the evidence for each candidate mask, from the likelier reading of the counts.

    A bare list of 2^n numbers is taken for shots, unless it shows a mask more surely as counts.
    """
    if histogram.as_counts is None:
        return Evidence(histogram)

    def strength(evidence: Evidence) -> tuple[bool, bool]:
        is_named = _judge(evidence)[0] in _NAMES_S
        return is_named, is_named and not evidence.has_few_shots

    return max(Evidence(histogram), Evidence(histogram.as_counts), key=strength)


def without_doubted_s(decoding: Decoding) -> Decoding:
    """Make a result undecided if its s carries a doubt, as --strict asks."""
    if not (decoding.s and decoding.doubts):
        return decoding
    message = f"{decoding.message} {wording.WITHHELD}"
    return replace(decoding, s=None, reason="unconfirmed", message=message)
