"""Answers that a source states in its own words, such as `# s = 11` or `"secret": "11"`.

A claim is n bits under a name that means the mask. It is never an expectation, as the name may
mean something else, but a table that contradicts it gets a warning.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from simonga.bits import bit_string
from simonga.errors import quote
from simonga.expectation import Verdict
from simonga.table import TruthTable, first_break

_MEANS_THE_MASK = r"s|mask|period|secret|expect(?:ed|s)?|answer|solution|hidden"
_MAY_FOLLOW = rf"{_MEANS_THE_MASK}|(?:bit[ _]?)?string|bits|value|shift|xor"
# Some textbooks call it the hidden string b, or a.
_NAME = rf"(?:{_MEANS_THE_MASK})(?:[ _-]?(?:{_MAY_FOLLOW})){{0,3}}(?: [ab])?"
_KEY = rf"(?i)(?:(?:true|correct|xor|simons?|my)[ _-]?)?{_NAME}"
_BITS = r"(?:0b)?[01]++|[(\[][01](?:,? ?[01])*+[)\]]|(?:one|1)-to-(?:one|1)"
# The first term of a sum is not its result.
_GOES_ON = r" ?[\^+/%\u2295]|[\s$}]*(?:\u2295|\\oplus|xor\W*[01])"
_CLAIM = rf"""(?ix)
    (?<![^\W_]) (?-x:{_NAME}) (?:[ ]?\(\w\))?          # The mask is named, as in secret (s).
    (?P<link> (?:[\s"'`*$,;|:=]|\b(?:is|was|be|should|of|equals)\b){{1,12}}+ )  # Links follow.
    (?P<bits> (?-x:{_BITS}) )
    (?! \w | [.-]\w | (?-x:{_GOES_ON}) )               # The value is whole,
    (?= (?P<unit> [ ](?:[a-z]{{2,}}|m?)s\b )? )        # though it may count rows or seconds.
"""
# After any of these, the mask's name claims nothing.
_CLAIMS_NOTHING = r"""(?ix)
    (?: \b(?:if|when|unless|not|would|could|might)\b [^.,;:]*  # The clause only supposes.
      | \b(?:input|output|care)[ _-]                           # It is another kind of mask.
      | [\w)][ ]?[\^+\u2295\u00b7][ ]? | \w[.*'\u2019]         # The s is an operand or a suffix.
      | \b(?:[xy]|[01]+)[ ]xor[ ] ) \Z
"""
_MORE_WORDS = re.compile(r".{0,80}?[^\W\d_]{2}")
_MOST_WARNINGS = 3

# This is free text, and its line if that is known.
Prose = tuple[str, int | None]


class Claim(NamedTuple):
    """An answer that a file states in its own words, such as "s = 11".

    `bits` is empty for one-to-one. A claim `is_bare` if no word stands before it.
    """

    bits: str
    text: str
    line: int | None
    is_bare: bool


def claims_in(text: str, line: int | None) -> Iterator[Claim]:
    """Yield each answer that a piece of prose claims, such as a mask after the word "secret".

    >>> [claim.bits for claim in claims_in("Mask: 011, as we expect 10 rows with y.s = 0", 1)]
    ['011']
    """
    for found in re.finditer(_CLAIM, text):
        before = text[max(0, found.start() - 80) : found.start()]
        is_a_count = found["unit"] and not {*found["link"]} & {*":="}
        bits = "" if "-" in found["bits"] else re.sub("0[bB]|[^01]", "", found["bits"])
        # Textbooks explain what a mask of zeros means, in any language.
        is_explained = set(bits) == {"0"} and _MORE_WORDS.match(text, found.end())
        if not (is_a_count or is_explained or re.search(_CLAIMS_NOTHING, before)):
            words = " ".join(re.sub("[\"']", "", found[0]).split())
            yield Claim(bits, words, line, not re.search(r"\w", before))


def means_the_mask(key: str) -> bool:
    return bool(re.fullmatch(_KEY, key))


def answers_claimed(prose: Sequence[Prose], table: TruthTable) -> list[Claim]:
    """List the claims in the prose that could be this table's answer: n bits, or one-to-one.

    Prose that only repeats the table's expected answer is skipped.
    """
    # Most prose has no n bits in it, which is far quicker to see.
    values = rf"(?<![0-9])[01]{{{table.n}}}(?![0-9])|[(\[][01][, ]|-[tT][oO]-"
    likely = (text for text in prose if {*re.findall(values, text[0])} - {table.expect})
    claims = (claim for text in likely for claim in claims_in(*text))
    return [claim for claim in claims if len(claim.bits) in (0, table.n)]


def contradictions(claims: Sequence[Claim], table: TruthTable) -> list[str]:
    """Warn of the first few different answers that are claimed, and that the table contradicts.

    The answer that the table expects is left out, as it is checked anyway. If the table expects
    one, only bare claims count, and not those within a sentence.
    """
    notes: list[str] = []
    # Beside an expectation, a sentence that names another mask only explains the table.
    claims = [claim for claim in claims if claim.is_bare or not table.expect]
    first = {claim.bits or "0" * table.n: claim for claim in reversed(claims)}
    for bits, claim in reversed(first.items()):
        answer = bits if "1" in bits else Verdict.ONE_TO_ONE.value
        is_open = answer != table.expect and len(notes) < _MOST_WARNINGS
        if is_open and (fact := _fact_against(bits, table)):
            notes.append(
                f"{f'line {claim.line}' if claim.line else 'the file'} says {quote(claim.text)}, "
                f"but {fact}; to make it the answer that verify expects, write 'expect: {answer}' "
                'in a comment, or use the JSON key "expect"'
            )
    return notes


def _fact_against(bits: str, table: TruthTable) -> str | None:
    if not (t := int(bits, 2)):
        return "f is not 1-to-1" if len(table.outputs) < len(table.values) else None
    x, n = first_break(table, t), table.n
    return None if x is None else f"f({bit_string(x, n)}) differs from f({bit_string(x ^ t, n)})"
