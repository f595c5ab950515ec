"""Espresso and RevLib .pla files, whose rows are product terms and not table rows."""

import re
from dataclasses import dataclass, field

import numpy as np

from simonga.bits import Integers, bit_string, unsigned_type
from simonga.errors import SimongaError, quote
from simonga.limits import check_size
from simonga.read.places import ENTRIES, Places
from simonga.read.source.comments import Statements
from simonga.read.source.text import Text
from simonga.read.tables.coverage import Field, covered_table, matching_rows, missing_rows, spread
from simonga.table import TruthTable

_TYPES = ("f", "fd", "fr", "fdr", "r", "dr", "esop")
_LABELS = (".ilb", ".ob", ".model", ".name", ".version", ".inputs", ".outputs")
_SYNONYMS = str.maketrans("234xX", "-~1--", " \t|")


@dataclass
class _Cover:
    sizes: dict[str, int] = field(default_factory=dict)
    kind: str = "fd"
    terms: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    names_due: int = 0


def pla_table(text: Text, stated: Statements, m: int | None) -> TruthTable:
    return covered_table(None, _outputs(text, stated), m, "PLA terms", ENTRIES)


def _outputs(text: Text, stated: Statements) -> Field:
    """Parse a PLA file, and return its outputs in order of x.

    An output bit is 1 where some term sets it, and else 0.
    """
    cover = _parse(text, stated)
    n, m = cover.sizes[".i"], cover.sizes[".o"]
    places = Places([cover.lines])

    def plane(part: slice, symbol: str, width: int) -> Integers:
        ones = str.maketrans({char: str(int(char == symbol)) for char in "01-~"})
        numbers = [int(term[part].translate(ones), 2) for term in cover.terms]
        return np.array(numbers, unsigned_type(width))

    inputs = Field(plane(slice(n), "1", n), n, 2, open_bits=plane(slice(n), "-", n))
    on, off, left_open = (plane(slice(n, None), symbol, m) for symbol in "10-")
    if ("d" in cover.kind or cover.kind == "esop") and left_open.any():
        cause = "the term leaves an output open (don't care); give it a value"
        raise places.error("bad-value", cause, int(np.flatnonzero(left_open)[0]))

    everything = (1 << m) - 1
    if cover.kind in ("r", "dr"):
        return Field(spread(np.bitwise_or, 0, inputs, off) ^ everything, m, 2)
    ones = spread(np.bitwise_xor if cover.kind == "esop" else np.bitwise_or, 0, inputs, on)
    if "r" in cover.kind:
        zeros = spread(np.bitwise_or, 0, inputs, off)
        if (clash := (ones & zeros) != 0).any():
            x = int(clash.argmax())
            rows = matching_rows(x, inputs)
            row = rows[np.flatnonzero((on[rows] | off[rows]) & ones[x] & zeros[x])[-1]]
            cause = f"the input {bit_string(x, n)} has an output bit set to both 0 and 1"
            raise places.error("conflict", cause, int(row))
        if (missing := (ones | zeros) != everything).any():
            raise missing_rows(missing, inputs)
    return Field(ones, m, 2)


def _parse(text: Text, stated: Statements) -> _Cover:
    cover = _Cover()
    term, start = "", 0
    has_ended = False
    for number, line in text.lines():
        # Espresso writes the phase of its result as a comment.
        line = re.sub(r"^#\s*(?=\.phase\b)", "", line.strip())
        if stated.take_comment(line, number) or has_ended:
            continue
        line = line.partition("#")[0].strip()
        symbols = line.translate(_SYNONYMS)
        is_term = not symbols.strip("01-~")
        if line.lower() in (".e", ".end"):
            has_ended = True
        elif line.startswith("."):
            _read_keyword(cover, line.lower().split(), number)
        elif cover.names_due > 0 and (not is_term or line[:1].isalpha()):
            cover.names_due -= len(line.split())
        elif line and (cover.sizes or is_term):
            # A term may go on over several lines, and a line may hold several.
            term, start = term + symbols, start if term else number
            n, m = _declared_sizes(cover, number)
            if len(term) >= n + m:
                terms = re.findall(f"[01-]{{{n}}}[01~-]{{{m}}}", term)
                if len(terms) * (n + m) != len(term):
                    break
                cover.terms += terms
                cover.lines += [start] * len(terms)
                term = ""
        else:
            stated.take_prose(line, number)
    n, m = _declared_sizes(cover, None)
    if term:
        cause = f"the term {quote(term)} is not {n} of 0, 1 or - and then {m} of 0, 1, - or ~"
        raise SimongaError("syntax", cause, start)
    if (promised := cover.sizes.get(".p", 0)) > len(cover.terms):
        cause = f".p promises {promised:,} terms, but there are {len(cover.terms):,}"
        raise SimongaError("missing-rows", cause)
    return cover


def _declared_sizes(cover: _Cover, line: int | None) -> tuple[int, int]:
    if not cover.sizes.get(".i") or not cover.sizes.get(".o"):
        raise SimongaError("syntax", "a PLA begins with .i and .o, each at least 1", line)
    return cover.sizes[".i"], cover.sizes[".o"]


def _read_keyword(cover: _Cover, words: list[str], line: int) -> None:
    keyword, argument = words[0], "".join(words[1:])
    counted_by = {".ilb": ".i", ".ob": ".o"}.get(keyword, "")
    cover.names_due = cover.sizes.get(counted_by, 0) - len(words[1:])
    if keyword == ".names":
        raise SimongaError(
            "syntax", "this is a BLIF netlist; have ABC write it with write_pla", line
        )
    if keyword in (".i", ".o", ".p"):
        if not re.fullmatch("[0-9]{1,18}", " ".join(words[1:])) or keyword in cover.sizes:
            raise SimongaError("syntax", f"{keyword} takes one number, once", line)
        cover.sizes[keyword] = int(argument)
        check_size(cover.sizes.get(".i", 1), cover.sizes.get(".o", 1), line)
    elif keyword == ".type" and argument in _TYPES:
        cover.kind = argument
    elif keyword not in _LABELS and not (keyword == ".phase" and "0" not in argument):
        cause = f"{quote(' '.join(words))} is not supported; export a plain binary PLA"
        raise SimongaError("syntax", cause, line)
