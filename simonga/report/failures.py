"""Why a table did not pass `verify`, in the words that the report, JSON and CSV share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from simonga.bits import bit_string
from simonga.errors import SimongaError, display_name, quote
from simonga.expectation import PERIOD, Verdict
from simonga.report.wording import row_text
from simonga.simon.solution import is_constant

if TYPE_CHECKING:
    from simonga.simon.sameness import Likeness
    from simonga.simon.verification import Verification

BY_COLLISIONS = (
    "Only which inputs share an output was compared, because a whole Simon circuit does not "
    "determine the outputs themselves."
)
_EXPECTS = r"(?i)expect(?:ed|s)?\s*[:=]"


def message_of(source: str, result: Verification | SimongaError) -> str | None:
    """Explain why a table failed or could not be read, or return None if it passed."""
    if isinstance(result, SimongaError):
        place = f"Line {result.line}" if result.line else "Error"
        return f"{place}: {result.cause}."
    if result.reason is None:
        return None
    sentences = []
    if result.likeness and not result.likeness.is_same:
        sentences.append(_why_another_function(result, result.likeness))
    if result.lacks_an_answer:
        sentences.append(_why_no_answer(source, result))
    if not result.as_expected:
        sentences.append(why_unexpected(result))
    if result.likeness and result.likeness.is_same and result.solution.violation:
        name = display_name(result.likeness.name)
        is_by_collisions = result.likeness.is_by_collisions
        same = "has the same collisions" if is_by_collisions else "is the same function"
        sentences.append(f"It {same} as {name}, which breaks the promise too.")
        if result.expected is None:
            sentences.append("It passes once it expects promise-violated.")
    if result.must_answer and result.overruled:
        sentences.append(f"The file's own answer is wrong. {why_unexpected(result.overruled)}")
    sentences += [f"The {method} method disagrees." for method in result.disagreements]
    return " ".join(sentences)


def warning_sentences(notes: Iterable[str]) -> list[str]:
    return [f"Warning: {note}." for note in notes]


def why_unexpected(result: Verification) -> str:
    expected, solution = result.expected, result.solution
    rows = [row_text(x, y, result.n, result.m) for x, y in result.refutation]
    against = f", but {' and '.join(rows)}" if rows else ""
    if expected == Verdict.PROMISE_VIOLATED:
        against = ", but f keeps the promise"
    elif expected == Verdict.MASKED:
        against = f", but f {'breaks the promise' if solution.violation else 'is 1-to-1'}"
    wanted = "a mask" if expected == Verdict.MASKED else expected
    reasons = [f"Expected {wanted or 'f to be 1-to-1 or masked'}{against}."]
    reasons += _hidden_difference([y for _, y in result.refutation], result.m)
    if solution.violation and not is_constant(solution.periods):
        reasons.append(f"{solution.violation.message}.")
    if solution.s and solution.s[::-1] == expected:
        reasons.append(
            f"The mask found is the expected one reversed; {_how_to_reverse_the_bits(result)}."
        )
    return " ".join(reasons)


def _how_to_reverse_the_bits(result: Verification) -> str:
    if result.reading and result.reading.qubits:
        return "the other --qubit0, left or right, turns it round"
    if result.reading and result.reading.columns:
        return "to turn it round, pass --inputs with the columns of x in the other order"
    return "to turn it round, write the bits of each x in the other order"


def _why_another_function(result: Verification, found: Likeness) -> str:
    n, m, name = result.n, max(result.m, found.m), display_name(found.name)
    if n != found.n:
        return f"This table has n = {n}, but {name} has n = {found.n}."
    rows = f"{found.rows:,} of {1 << n:,} rows {'differs' if found.rows == 1 else 'differ'}"
    if found.is_by_collisions:
        x, partner = bit_string(found.x, n), bit_string(found.partner, n)
        places = (name, "this table") if found.is_partner_in_reference else ("this table", name)
        where = f"f({x}) = f({partner}) in {places[0]}, but not in {places[1]}"
        if not found.is_for_the_mask:
            return f"{where}; {rows}. {BY_COLLISIONS}"
        if result.solution.s == bit_string(found.reference_mask, n)[::-1]:
            cure = _how_to_reverse_the_bits(result)
            return f"{where}. The mask found is the reference's reversed; {cure}."
        return f"{where}."
    ours, theirs = (row_text(found.x, y, n, m) for y in found.outputs)
    sentence = f"This table has {ours}, but {name} has {theirs}; {rows}."
    if found.has_same_collisions:
        sentence += (
            " The same inputs collide, and only the outputs differ."
            " If any outputs will do, pass --same-mask."
        )
    return " ".join([sentence, *_hidden_difference(found.outputs, m)])


def _hidden_difference(outputs: Sequence[int], m: int) -> list[str]:
    """Say where two long outputs differ, if they look the same once they are cut short.

    The list holds that one sentence, or nothing.
    """
    if len(set(outputs)) < 2 or len({row_text(0, y, 1, m) for y in outputs}) > 1:
        return []
    first, second = (bit_string(y, m) for y in outputs)
    at = m - (outputs[0] ^ outputs[1]).bit_length()
    return [f"From bit {at + 1} on, the two outputs read {first[at:][:8]} and {second[at:][:8]}."]


def _why_no_answer(source: str, result: Verification) -> str:
    solution, reading = result.solution, result.reading
    answer = solution.outcome
    if solution.violation and solution.periods:
        answer = " ".join([PERIOD, *solution.periods])
    cure = f"add the line '{'//' if reading and reading.qubits else '#'} expect: {answer}'"
    name = source.lower().removesuffix(".gz")
    if name.endswith(".json"):
        cure = f'add the key "expect": "{answer}"'
    elif name.endswith((".xlsx", ".xlsm", ".ods")):
        cure = f"write '# expect: {answer}' in a cell above the table"
    elif name.endswith(".npy"):
        cure = f"convert it to CSV with 'simonga convert', and {cure}"
    if result.stated:
        return f"The file expects only 'masked', which is no exact answer; {cure} in its place."
    if reading and reading.claim:
        fault = "only expect states an answer"
        if re.match(_EXPECTS, reading.claim) and not name.endswith(".json"):
            fault = "that must be a comment, on a line of its own"
        return f"The file says {quote(reading.claim)}, but {fault}; {cure}."
    return f"The file states no answer; {cure}."
