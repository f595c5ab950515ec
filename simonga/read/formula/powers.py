"""Warns of a power that is written as in a textbook, x^2, which a formula reads as XOR."""

import ast
import re
from collections.abc import Iterable

from simonga.errors import quote
from simonga.read.formula.syntax import Definition

_LIKE_A_POWER = re.compile(
    rb"""
      (?<=\S) \^ [0-9]++ \b                       # A plain number follows at once, as in x^2,
    | \b [0-9]++ \^ (?=\S)                        # or it comes just before, as in 7^x.
    """,
    re.VERBOSE,
)
# In x>>1^x%2, the 1 belongs to the shift, and is no base of a power.
_PICK_BITS = (ast.RShift, ast.LShift, ast.BitAnd, ast.FloorDiv, ast.Mod)


def doubts_about_powers(definitions: Iterable[Definition]) -> list[str]:
    """Warn of the first ^ that looks like a power, as the one in 7^x % 15 does.

    It looks so if it touches a plain number, and a remainder follows.

    >>> from simonga.read.formula.syntax import parse
    >>> [len(doubts_about_powers(parse(text).values())) for text in ("7^x % 15", "(7^x) % 15")]
    [1, 0]
    """
    # All definitions of a script share one source, which is searched only once.
    places_in: dict[str, set[tuple[int, int]]] = {}
    for definition in definitions:
        if definition.source not in places_in:
            places_in[definition.source] = _places_of_exponents(definition.source_as_written())
        if not (places := places_in[definition.source]):
            continue
        for node in definition.nodes():
            match node:
                case ast.BinOp(left=ast.BinOp(op=operator)) if isinstance(operator, _PICK_BITS):
                    continue
                case ast.BinOp(op=ast.BitXor(), right=ast.BinOp(op=ast.Mod()) as right):
                    if (right.lineno, right.col_offset) in places:
                        return [
                            f"in {quote(definition.text_of(node))}, took ^ for XOR; "
                            "write ** for a power, or put spaces around ^ if XOR is meant"
                        ]
    return []


def _places_of_exponents(source: str) -> set[tuple[int, int]]:
    """Find the line and the column just after each ^ that is written as a power is.

    Like `ast`, this counts columns in bytes.
    """
    return {
        (number, line.index(b"^", found.start()) + 1)
        for number, line in enumerate(source.encode(errors="replace").split(b"\n"), 1)
        for found in _LIKE_A_POWER.finditer(line)
    }
