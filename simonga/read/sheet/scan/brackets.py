"""This module parses nested brackets of values into a tree.

JSON, Python, NumPy, C and R differ only in what they wrap around their values, so one parser
serves.

>>> [(entry.key.cell, entry.value.cell) for entry in node_of("{0: np.int64(2), 1: 3u}")]
[('0', '2'), ('1', '3')]
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from simonga.errors import SimongaError, quote
from simonga.limits import MAX_BRACKET_DEPTH
from simonga.read.sheet.cells import TRUNCATED, is_ellipsis, is_value
from simonga.read.sheet.columns import Cell
from simonga.read.sheet.digits import Digits
from simonga.read.sheet.scan import bulk
from simonga.read.source.comments import Statements
from simonga.read.source.text import Text

TOKEN = re.compile(
    r"""\s*+(?:
      # Rust's #[ opens no comment.
      (?P<comment> (?:\#(?!\[)|//|```).* | /\*(?s:.*?)(?:\*/|\Z) )
      # A string may be cut off by the end of what has been read.
    | (?P<string> "(?:[^"\\\n]|\n(?!\s*["\]}])|\\.)*+(?:"|\\?\Z) | '(?:[^'\\\n]|\\.)*+(?:'|\Z) )
      # This stands between a key and its value.
    | (?P<pair> :=? | => | -+> | = | \u2192 )
      # This is a name right before a bracket, as in np.array( or vec![.
    | (?P<call> [^\W\d][\w.]*+!? (?=[(\[{]) )
      # A word is a number or a name. Verilog's 3'd5 is one word.
    | (?P<word> (?:[\w.+\u2026]|-(?!>)|(?<=\d)'(?=\w))++ )
      # Anything else is a mark, and so is the end of the text.
    | (?P<mark> \S|\Z ))""",
    re.VERBOSE,
)
CLOSERS = {"[": "]", "{": "}", "(": ")"}
# C and Rust mark the type of a number with a suffix.
_SUFFIXED = re.compile(r"(0[xX][0-9a-fA-F]+|[0-9]+)(?:[uUlL]{1,3}|_?[ui](?:8|16|32|64|size))")
# In [3, 1, 1, 3][x], the second bracket is no row.
_INDEX = re.compile(r"\[(?:[^\W\d]|:)")
_LOOK_AHEAD = 1 << 12
_LONGEST_REST = 1 << 10
# A list of plain values is more often one long row than a table.
_FIRST_VALUES = 16


@dataclass(frozen=True, slots=True)
class Atom:
    """A single word or string within brackets, whose text begins at `start` in the file."""

    cell: Cell
    is_quoted: bool
    start: int


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """An item of a list, or a pair of a key and a value.

    An entry with several `lines` is a run: it stands for that many entries that were read in bulk,
    and its atoms hold Digits.
    """

    key: "Node | None"
    value: "Node"
    lines: Sequence[int]


Node = Atom | list[Entry]


class Parsed(NamedTuple):
    """The tree of a table's brackets, with the `rest` of the `line` on which the last closes."""

    root: Node
    rest: str
    line: int


def parse(text: Text, stated: Statements) -> Parsed:
    """Parse the bracket that comes next in the text into a tree, and move the text past it.

    If several brackets follow each other as lines, the tree is the list of them. What the comments
    say goes to `stated`.
    """
    parser = _Parser(text, stated)
    entries = parser.entries("", 0)
    return Parsed(entries[0].value if len(entries) == 1 else entries, parser.rest, parser.last_line)


def node_of(text: str) -> Node:
    """Parse a few brackets from a string, for trying the scanner out."""
    return parse(Text.of(text), Statements()).root


def singles(entries: Sequence[Entry]) -> list[Entry]:
    """List the entries one by one, with each run that was read in bulk expanded."""
    found = []
    for entry in entries:
        if len(entry.lines) == 1:
            found.append(entry)
            continue
        cells = (atom.cell for atom in _atoms(entry))
        columns = [c.cells() if isinstance(c, Digits) else [c] * len(entry.lines) for c in cells]
        for line, *row in zip(entry.lines, *columns, strict=True):
            found.append(_refilled(entry, iter(row), (int(line),)))
    return found


class _Parser:
    """A parser of nested brackets, which moves through a text token by token.

    It always stands at the start of a token, which is `_token` and is of the kind `_kind`.
    """

    def __init__(self, text: Text, stated: Statements) -> None:
        self._text, self._stated = text, stated
        self._end = text.at
        self.rest, self.last_line = "", text.line
        self._advance()

    def entries(self, closer: str, depth: int) -> list[Entry]:
        """Parse the entries of one bracket, up to its `closer`.

        Outside all brackets there is no closer, and the entries go on for as long as the same
        bracket opens again. Either commas part all the entries, or none.
        """
        if depth > MAX_BRACKET_DEPTH:
            raise SimongaError(
                "limit", f"the file nests deeper than the limit of {MAX_BRACKET_DEPTH}"
            )
        text, repeater = self._text, None
        entries: list[Entry] = []
        rows: list[Entry] = []
        has_commas, lacks_comma = False, None
        opener = self._token
        while self._token != closer and (closer or self._token == opener):
            start, entry = text.offset + text.at, self._entry(depth)
            entries.append(entry)
            if not closer and _INDEX.match(self.rest):
                break
            if self._token == ";" and closer:
                # MATLAB ends each row of a matrix so.
                rows.append(Entry(None, entries, entries[0].lines))
                entries = []
                self._advance()
                continue
            if self._token == ",":
                has_commas = True
                self._advance()
            elif closer and self._token not in ("", *CLOSERS.values()):
                # NumPy prints none at all.
                lacks_comma = lacks_comma or self._error(
                    f"a comma is missing before {quote(self._token)}"
                )
            if has_commas and lacks_comma:
                raise lacks_comma
            if len(entries) > 2 and not rows:
                is_plain = entry.key is None and isinstance(entry.value, Atom)
                first_rows = bulk.FIRST_ROWS * _FIRST_VALUES if is_plain else bulk.FIRST_ROWS
                repeater = repeater or bulk.Repeater(text, across_lines=True, first_rows=first_rows)
                if repeater.is_due() and start >= text.offset:
                    entries += self._runs(entry, start, repeater)
        return (
            [*rows, Entry(None, entries, entries[0].lines)] if rows and entries else rows or entries
        )

    def _entry(self, depth: int) -> Entry:
        line = self._text.line
        key, value = None, self._value(depth)
        if self._kind == "pair" and depth:
            self._advance()
            key, value = value, self._value(depth)
        return Entry(key, value, (line,))

    def _value(self, depth: int) -> Node:
        """Parse one value, which is a word, a string or a bracket.

        A call or a cast around one value, as in int64(3), is dropped.
        """
        kind, token, start = self._kind, self._token, self._text.offset + self._text.at
        if kind == "string" and len(token) > 1 and token[-1] == token[0]:
            self._advance()
            return Atom(_unescaped(token), True, start + 1)
        if kind == "word":
            if is_ellipsis(token):
                raise SimongaError("missing-rows", TRUNCATED, self._text.line)
            self._advance()
            number = None if token.isdigit() else _SUFFIXED.fullmatch(token)
            return Atom(number[1] if number else token, False, start)
        if kind == "call":
            self._advance()
        elif token not in CLOSERS:
            if not token or kind == "string":
                raise self._error("the file ends before the last bracket is closed")
            if token in "\"'":
                raise self._error("this quote is not closed")
            raise self._error(f"found {quote(token)} where a value should stand")
        opener = self._token
        self._advance()
        entries = self.entries(CLOSERS[opener], depth + 1)
        if not depth:
            self.rest = self._text.peek(_LONGEST_REST)[1:].partition("\n")[0]
            # To look ahead may have moved the buffer.
            self.last_line, self._end = self._text.line, self._text.at + len(self._token)
        self._advance()
        if opener != "(":
            return entries
        # What is left of array([...], dtype=uint8) or of int64(3) is the value itself.
        kept = [entry for entry in entries if not _is_setting(entry)]
        if len(kept) != 1 or kept[0].key is not None:
            return entries
        is_cast = _is_name(kept[0].value) and self._kind == "word"
        return self._value(depth + 1) if is_cast else kept[0].value

    def _runs(self, entry: Entry, start: int, repeater: bulk.Repeater) -> list[Entry]:
        """Read the next entries in bulk, for as long as they look like this one.

        The text of this entry begins at `start`.
        """
        atoms, text = list(_atoms(entry)), self._text
        row = text.buffer[start - text.offset : text.at]
        spans = [(atom.start - start, atom.start - start + len(atom.cell)) for atom in atoms]
        if any(row[a:b] != atom.cell for (a, b), atom in zip(spans, atoms, strict=True)):
            return []
        runs = [_refilled(entry, iter(cells), lines) for cells, lines in repeater.runs(row, spans)]
        self._end = text.at
        self._advance()
        return runs

    def _advance(self) -> None:
        """Move the text to the start of the next token."""
        text, size = self._text, _LOOK_AHEAD
        text.skip(self._end - text.at)
        while True:
            has_more = text.fill(size)
            found = TOKEN.match(text.buffer, text.at)
            assert found and found.lastgroup
            if has_more and found.end() == len(text.buffer):
                size = 2 * (len(text.buffer) - text.at)
                continue
            self._kind = found.lastgroup
            self._token = found[self._kind]
            self._end = found.end()
            text.skip(found.start(self._kind) - text.at)
            if self._kind != "comment":
                return
            self._stated.take_comment(self._token, text.line)
            text.skip(self._end - text.at)

    def _error(self, cause: str) -> SimongaError:
        if not self._token:
            return SimongaError("syntax", cause, self._text.line - self._text.buffer.endswith("\n"))
        return SimongaError("syntax", f"column {self._text.column()}: {cause}", self._text.line)


def _is_setting(entry: Entry) -> bool:
    """Tell whether an entry is an argument such as dtype=uint8, and no value of the table."""
    is_gradient = isinstance(entry.key, Atom) and entry.key.cell == "requires_grad"
    return is_gradient or (entry.key is not None and _is_name(entry.value))


def _is_name(node: Node) -> bool:
    return isinstance(node, Atom) and isinstance(node.cell, str) and not is_value(node.cell)


def _unescaped(string: str) -> str:
    if "\\" in string:
        with suppress(ValueError):
            return str(json.loads(f'"{string[1:-1]}"'))
    return string[1:-1]


def _atoms(entry: Entry, with_key: bool = True) -> Iterator[Atom]:
    """Yield the atoms of an entry that may change from one entry to the next.

    Keys inside the entry's value are names, which do not change.
    """
    for node in (entry.key, entry.value) if with_key else (entry.value,):
        if isinstance(node, Atom):
            yield node
        elif node:
            for inner in node:
                yield from _atoms(inner, with_key=False)


def _refilled(
    entry: Entry, cells: Iterator[Cell], lines: Sequence[int], with_key: bool = True
) -> Entry:
    """Copy an entry, and put these `cells` into its atoms."""

    def refill(node: Node) -> Node:
        if isinstance(node, Atom):
            return replace(node, cell=next(cells))
        return [_refilled(inner, cells, (int(lines[0]),), with_key=False) for inner in node]

    key = refill(entry.key) if with_key and entry.key is not None else entry.key
    return Entry(key, refill(entry.value), lines)
