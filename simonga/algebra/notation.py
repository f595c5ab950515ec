"""Sums of blades as the paper writes them, in plain text or LaTeX."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from math import gcd

# A term is a blade, as a bit string, and its coefficient.
Term = tuple[str, int]

_LOOK_AHEAD = 4096


class Listing:
    """The first `limit` terms of a sum of blades, which can be gone through only once.

    Afterwards `complete` tells whether those were all the terms. `divisor` must divide every
    coefficient. It serves as the common factor when the sum is too long to find the greatest one.
    """

    def __init__(self, terms: Iterator[Term], limit: int | None, divisor: int = 1) -> None:
        ahead = _LOOK_AHEAD if limit is None else min(limit, _LOOK_AHEAD)
        head = list(islice(terms, ahead + 1))
        if len(head) > ahead:
            self.factor = divisor
        else:
            self.factor = gcd(*(value for _, value in head)) if len(head) > 1 else 1
        self.limit = limit
        self.complete = True
        self._terms = chain(head, terms)

    def __iter__(self) -> Iterator[Term]:
        for count, term in enumerate(self._terms):
            if count == self.limit:
                self.complete = False
                return
            yield term

    def pieces(self, latex: bool = False, spell: Callable[[str], str] = str) -> Iterator[str]:
        """Yield the sum as text, in pieces between which a line may break.

        `spell` writes a blade's bits.

        >>> list(Listing(iter([("01", 2), ("10", -6)]), limit=None).pieces())
        ['2(e_01', '- 3e_10)']
        """
        opening, closing = (f"{self.factor}(", ")") if self.factor > 1 else ("", "")
        piece = ""
        for blade, coefficient in self:
            size = abs(coefficient) // self.factor
            name = f"e_{{{spell(blade)}}}" if latex else f"e_{spell(blade)}"
            term = name if size == 1 else f"{size}{name}"
            if piece:
                yield piece
                piece = f"{'-' if coefficient < 0 else '+'} {term}"
            else:
                piece = f"{opening}{'-' if coefficient < 0 else ''}{term}"
        dots = r"\cdots" if latex else "..."
        if not piece:
            yield "0" if self.complete else dots
        elif self.complete:
            yield piece + closing
        else:
            yield from (piece, f"+ {dots}{closing}")
