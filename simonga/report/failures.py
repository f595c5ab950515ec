"""Why a table did not pass `verify`, in the words that the report, JSON and CSV share."""

from __future__ import annotations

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
    "Only which inputs share an output was compared, as a whole Simon circuit fixes no more."
)


def message_of(source: str, result: Verification | SimongaError) -> str | None:
    """The sentences under the table's row, or None if it passed."""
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
    if result.must_answer and result.overruled:
        sentences.append(f"The file's own answer is wrong. {why_unexpected(result.overruled)}")
    sentences += [f"The {method} method disagrees." for method in result.disagreements]
    return " ".join(sentences)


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
    if solution.violation and not is_constant(solution.periods):
        reasons.append(f"{solution.violation.message}.")
    if solution.s and solution.s[::-1] == expected:
        reasons.append(f"The mask found is the expected one reversed; {_turning(result)}.")
    return " ".join(reasons)


def _turning(result: Verification) -> str:
    if result.reading and result.reading.qubits:
        return "the other --qubit0, left or right, turns it round"
    if result.reading and result.reading.columns:
        return "--inputs with the columns of x in the other order turns it round"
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
        return f"{where}; {rows}. {BY_COLLISIONS}"
    ours, theirs = (row_text(found.x, y, n, m) for y in found.outputs)
    sentence = f"This table has {ours}, but {name} has {theirs}; {rows}."
    if found.has_same_collisions:
        sentence += " The same inputs collide, and only the outputs differ."
    return sentence


def _why_no_answer(source: str, result: Verification) -> str:
    solution, reading = result.solution, result.reading
    answer = solution.outcome
    if solution.violation and solution.periods:
        answer = " ".join([PERIOD, *solution.periods])
    cure = f"add the line '{'//' if reading and reading.qubits else '#'} expect: {answer}'"
    if source.lower().removesuffix(".gz").endswith(".json"):
        cure = f'add the key "expect": "{answer}"'
    if result.stated:
        return f"The file expects only 'masked', which is no exact answer; {cure} in its place."
    if reading and reading.claim:
        return f"The file says {quote(reading.claim)}, but only expect states an answer; {cure}."
    return f"The file states no answer; {cure}."
