"""A number that is written twice, once as bits, as in 101 (5)."""

import re
from collections.abc import Sequence

from simonga.names import stem

_NUMBER = r"(?:0[xb])?[0-9a-f]{1,300}+"
IN_BRACKETS = re.compile(
    rf"""
    (?<![\w.]) (?!f[(\[])         # The f of f(101) is no hex digit.
    ({_NUMBER}) [ ]?              # One spelling comes first,
    [(\[] ({_NUMBER}) [)\]]       # and the other follows in brackets.
    """,
    re.IGNORECASE | re.VERBOSE,
)
_RADIX_WORD = re.compile(
    r"""
    (?<![ _(\[{]) [ _(\[{]++      # Marks part the word from the name, and are tried only once.
    (dec(?:imal)? | bin(?:ary)? | bits | hex | int) \b [)\]}]*
    """,
    re.IGNORECASE | re.VERBOSE,
)
_RADIXES = {"dec": 10, "decimal": 10, "int": 10, "hex": 16}


def places_by_name(header: Sequence[str]) -> dict[str, list[int]]:
    """Group the places of the columns whose names differ at most by a word such as dec or bin.

    >>> places_by_name(["x", "y (dec)", "y_bin", "y_decoded"])
    {'x': [0], 'y': [1, 2], 'y_decoded': [3]}
    """
    places: dict[str, list[int]] = {}
    for at, name in enumerate(header):
        places.setdefault(stem(_RADIX_WORD.sub("", name)), []).append(at)
    return places


def names_a_radix(name: str) -> bool:
    return bool(_RADIX_WORD.search(name))


def radix_in(name: str) -> int | None:
    """Return 10 or 16 if a column's name says that it is decimal or hex, and otherwise None."""
    word = _RADIX_WORD.search(name)
    return _RADIXES.get(word[1].lower()) if word else None


def agreed_bits(pairs: Sequence[Sequence[str]]) -> list[str] | None:
    """Return the bit string of each pair, if every pair is one number in bits and in digits.

    The digits must be all decimal or all hex. If any pair disagrees, return None.

    >>> agreed_bits([("101", "5"), ("1", "001")]), agreed_bits([("101", "5"), ("2", "001")])
    (['0b101', '0b001'], None)
    """
    for radix in (10, 16):
        found = [_bits(first.lower(), second.lower(), radix) for first, second in pairs]
        if all(found):
            return found
    return None


def _bits(first: str, second: str, radix: int) -> str:
    """Return the half of a pair that spells the other half in bits, or "" if neither does.

    The result begins with 0b, which keeps 10 from being read as ten.
    """
    # Both halves of 1 (001) are bits, and the longer shows the width.
    for bits, number in sorted([(first, second), (second, first)], key=lambda p: -len(p[0])):
        if re.fullmatch("(?:0b)?[01]+", bits) and int(bits, 2) == _value(number, radix):
            return "0b" + bits.removeprefix("0b")
    return ""


def _value(number: str, radix: int) -> int | None:
    try:
        return int(number, 16 if number.startswith("0x") else radix)
    except ValueError:
        return None
