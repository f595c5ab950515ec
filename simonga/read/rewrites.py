"""These are the forms of a table that get a second try. Each is rewritten as a plain table.

A form takes the lines of a text, without their comments. It declines, with None, unless the numbers
of every row prove it.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from simonga.read.sheet.cells import is_datum, is_number, is_value
from simonga.read.sheet.restated import (
    IN_BRACKETS,
    agreed_bits,
    names_a_radix,
    places_by_name,
    radix_in,
)
from simonga.read.sheet.scan.marks import CONTENT, pieces
from simonga.read.sheet.scan.pattern import WORD, Pattern

_RESTATED = "without the numbers that restate their bits"
_KET = re.compile(
    r"""
    (?: \| | \\l?vert | \\ket\{ ) [ ]?
    ( \d++ (?: [,;][ ]? \d++ )? ) [ ]?     # A ket holds one register, or both.
    (?: > | \u27e9 | \u3009 | (?:\\right)?\\rangle | \} )
    """,
    re.VERBOSE,
)
# A sign, a factor or dots would change what a row says, so only these may stand beside its kets.
_BETWEEN_KETS = re.compile(
    r"""
    (?: \s* -[ ] )?                        # A row may begin with a bullet.
    (?: -+> | --+ | [\u2192\u21a6\u21d2\u27f6\u27fc]    # Kets may be joined by an arrow,
      | [UO]_?\{?f                         # by the oracle's name,
      | \\ (?: [a-zA-Z]*(?:arrow|mapsto|rule) | to | implies | otimes | overset | stackrel
             | hline | item | nonumber | notag | q?quad | left | right
             | (?![a-zA-Z]) )              # by LaTeX's layout,
      | [\s\u2297$&|,;:=>*`"(){}] | \.(?!\ ?\.)         # and by punctuation.
    )*+
    """,
    re.VERBOSE,
)
_GENERAL_KET = re.compile(r"(?:\||\\ket\{) ?x ?(?:[,>}\u27e9]|\\rangle)")
_BIT = r"""['"]?(?:[01]|True|False)['"]?"""
_TUPLE = re.compile(rf"(?<!\w)[(\[] *({_BIT}(?:[, ]+{_BIT})*+),? *[)\]]")


class Rewritten(NamedTuple):
    """A table's text rewritten in a plain form, as the new text of the `lines` that change.

    The lines are keyed by their place. They hold so many `rows`, and the report says `how` those
    were found. Their header may have named the `radix` of the outputs.
    """

    lines: dict[int, str]
    rows: int
    how: str
    has_two_columns: bool = True
    radix: int | None = None


def halves(lines: Sequence[str]) -> Rewritten | None:
    r"""Rewrite a table whose parts stand side by side, each under the same header, as one part.

    >>> print(*halves(["x y x y", "0 1 1 0"]).lines.values(), sep="\n")
    x,y
    0,1 \\ 1,0
    """
    place, header, rows = _headed_rows(lines)
    widths = (w for w in range(1, len(header)) if header == header[:w] * (len(header) // w))
    width = next(widths, 1)
    lengths = [len(cells) for cells in rows.values()]
    # The last part may be shorter than the others.
    if width == 1 or any(n % width for n in lengths) or lengths != sorted(lengths, reverse=True):
        return None
    changed = {place: ",".join(header[:width])}
    for at, cells in rows.items():
        parts = (",".join(cells[start : start + width]) for start in range(0, len(cells), width))
        # As in LaTeX, two backslashes end a row. So each row keeps the number of its line.
        changed[at] = r" \\ ".join(parts)
    how = "in parts that stand side by side"
    return Rewritten(changed, sum(lengths) // width, how, has_two_columns=width == 2)


def restated_in_columns(lines: Sequence[str]) -> Rewritten | None:
    """Rewrite a table that gives x or f(x) twice, in columns such as y (dec) and y (bin).

    Only the bits are kept. The two columns must agree in every row, and just x and f(x) must be
    left.

    >>> restated_in_columns(["x,y (dec),y (bin)", "0,2,10", "1,1,01"]).lines
    {0: 'x,y', 1: '0,0b10', 2: '1,0b01'}
    """
    place, header, rows = _headed_rows(lines)
    if len(header) < 3 or any(len(cells) != len(header) for cells in rows.values()):
        return None
    groups = places_by_name(header)
    columns, radix = [], None
    for places in groups.values():
        cells = [[row[at] for at in places] for row in rows.values()]
        if len(places) == 1:
            columns.append([cell for (cell,) in cells])
            # Beside an x that is now bits, the outputs 10 and 11 would else pass for bits too.
            if names_a_radix(header[places[0]]):
                radix = radix_in(header[places[0]])
            continue
        is_pair = len(places) == 2 and any(names_a_radix(header[at]) for at in places)
        if not is_pair or not (bits := agreed_bits(cells)):
            return None
        columns.append(bits)
    if len(columns) != 2:
        return None
    changed = {at: f"{x},{y}" for at, x, y in zip(rows, *columns, strict=True)}
    return Rewritten({place: ",".join(groups)} | changed, len(rows), _RESTATED, radix=radix)


def restated_in_brackets(lines: Sequence[str]) -> Rewritten | None:
    """Rewrite rows in which a number is repeated in another radix, as in 10 (2), as its bits.

    >>> restated_in_brackets(["0 -> 10 (2)", "1 -> 01 (1)"]).lines
    {0: '0 -> 0b10', 1: '1 -> 0b01'}
    """
    rows = {at: pairs for at, line in enumerate(lines) if (pairs := IN_BRACKETS.findall(line))}
    bits = agreed_bits([pair for pairs in rows.values() for pair in pairs])
    if not bits or len(set(map(len, rows.values()))) > 1:
        return None
    in_turn = iter(bits)
    changed = {at: IN_BRACKETS.sub(lambda _: next(in_turn), lines[at]) for at in rows}
    return Rewritten(changed, len(rows), _RESTATED)


def kets(lines: Sequence[str]) -> Rewritten | None:
    """Rewrite rows such as |x>|0> -> |x>|f(x)>, which show the oracle at work, as x -> f(x).

    >>> kets(["|0>|00> -> |0>|10>"]).lines, kets(["|0>|01> -> |0>|11>"])
    ({0: '0 -> 10'}, None)
    """
    rows = {}
    for at, line in enumerate(lines):
        registers = re.findall(r"\d+", " ".join(_KET.findall(line)))
        # A title may speak of a ket or two.
        if len(registers) < 3:
            continue
        if len(registers) != 4 or not _BETWEEN_KETS.fullmatch(_KET.sub("", line)):
            return None
        x, start, x_afterwards, y = registers
        if start.strip("0") or x != x_afterwards:
            return None
        rows[at] = f"{x} -> {y}"
    if not rows:
        return None
    # The header |x>|0> -> |x>|f(x)> names four columns, of which only two are left.
    headers = {at: "" for at, line in enumerate(lines[: min(rows)]) if _GENERAL_KET.search(line)}
    return Rewritten(headers | rows, len(rows), "of kets, before and after the oracle")


def tuples(lines: Sequence[str]) -> Rewritten | None:
    """Rewrite rows of two tuples of bits, as print(x, f(x)) gives them, as two bit strings.

    >>> tuples(["(0, 1) (True, False)"]).lines
    {0: '0b01 0b10'}
    """
    rows = {at: found for at, line in enumerate(lines) if (found := _TUPLE.findall(line))}
    shapes = {tuple(len(_joined(bits)) for bits in found) for found in rows.values()}
    if [len(shape) for shape in shapes] != [2]:
        return None
    changed = {at: _TUPLE.sub(lambda bits: "0b" + _joined(bits[1]), lines[at]) for at in rows}
    return Rewritten(changed, len(rows), "of tuples")


FORMS = halves, restated_in_columns, restated_in_brackets, kets, tuples


def _joined(bits: str) -> str:
    return re.sub("[^01]", "", bits.replace("True", "1").replace("False", "0"))


def _headed_rows(lines: Sequence[str]) -> tuple[int, list[str], dict[int, list[str]]]:
    """Split lines into a header and rows, and return the header's place, its names and the rows.

    The rows are the cells of each line that holds only values, by the line's place. The header is
    the last line above those. It has no names unless it has one for each cell of the first row.
    """
    plain = {at: text for at, line in enumerate(lines) if CONTENT.search(text := pieces(line)[0])}
    words = {at: WORD.findall(text) for at, text in plain.items()}
    rows = {at: w for at, w in words.items() if all(map(is_value, w)) and any(map(is_datum, w))}
    first = min(rows, default=0)
    if not (above := [at for at in plain if at < first]):
        return 0, [], rows
    for header in Pattern().headings(plain[above[-1]]):
        if len(header) == len(rows[first]) and not any(map(is_number, header)):
            return above[-1], header, rows
    return 0, [], rows
