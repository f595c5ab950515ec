r"""This module reads many rows at once, with NumPy, after the scanner has understood one.

That row is the model. The rows after it are read for as long as only the digits of their cells
differ from it, and they make a run. Whatever else turns up ends the run and is left to the scanner,
so reading in bulk never changes what a file means.

>>> repeater = Repeater(Text.of("01,01\n10,10\n11,01\n"), across_lines=False)
>>> cells, lines = next(repeater.runs("00,10\n", spans=[(0, 2), (3, 5)]))
>>> [column.cells() for column in cells]
[['01', '10', '11'], ['01', '10', '01']]
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers
from simonga.limits import MAX_OUTPUT_BITS, check_memory, check_row_count
from simonga.read.sheet.columns import MAX_ROW_CELLS, Cell
from simonga.read.sheet.digits import WORD, ZERO, Digits, joined_bits, whole_words
from simonga.read.sheet.scan.pattern import Span
from simonga.read.source.text import Text
from simonga.read.spellings import TRUTH_WORD

Bytes = NDArray[np.uint8]

# This many rows are always scanned one by one. Most decisions are made from them.
FIRST_ROWS = 16
LARGEST_CHUNK = 1 << 18
_SMALLEST_CHUNK = 1 << 14
_LONGEST_WAIT = 4096
_BYTES_PER_LOOSE_ROW = 400

_TOKEN = re.compile(rb"[0-9A-Fa-f]+")
_SLOT = re.compile(rb" *(?:(0[xX]|0[bB](?=[01]+$)|\d+'b?(?=[01]+$))?([0-9A-Fa-f]+)(\.0*)?) *")
_BIT_GROUPS = re.compile(rb"[01]+(?: [01]+)+")
_TRUTH = re.compile(TRUTH_WORD.encode(), re.IGNORECASE)
_STAND_INS = "\x10\x11\x12\x13\x14\x15\x16\x17"
_IN_WORD = bytes(0x80 if chr(byte).isalnum() or chr(byte) in "_.+-" else 0 for byte in range(256))
_TO_SHAPE = bytes.maketrans(b"\x01123456789ABCDEFabcdef", b"\x02" + b"0" * 21)


@dataclass(frozen=True)
class _Slot:
    """The place of one cell in the model row, as the `tokens` that the cell is made of.

    A token is a stretch of hex digits. The `skipped` characters of the cell's `prefix`, such as the
    0b of 0b10, are left out.
    """

    tokens: list[int]
    prefix: str = ""
    skipped: int = 0
    highest_radix: int = 16


class Repeater:
    """A reader of rows in bulk, which counts a table's rows and reads runs when that may pay.

    After a try that gives little, it waits twice as long before the next. In brackets, a row may go
    `across_lines`.
    """

    def __init__(self, text: Text, across_lines: bool, first_rows: int | None = None) -> None:
        self._text, self._across_lines = text, across_lines
        self._loose = self._rows = 0
        self._next_try, self._wait = first_rows or FIRST_ROWS, 1

    def is_due(self, rows: int = 1) -> bool:
        """Count rows that were scanned one by one, and say whether to try a run now."""
        self._loose += rows
        if self._loose < self._next_try:
            return False
        self._next_try, self._wait = self._loose + self._wait, min(2 * self._wait, _LONGEST_WAIT)
        check_row_count(self._loose + self._rows)
        check_memory(_BYTES_PER_LOOSE_ROW * self._loose, "reading a file of this size and form")
        return True

    def runs(self, row: str, spans: Sequence[Span]) -> Iterator[tuple[list[Cell], Sequence[int]]]:
        """Yield the cells and the lines of each run of rows ahead that look like `row`.

        `spans` say where the cells stand in `row`. The text moves past each run.
        """
        if len(spans) > MAX_ROW_CELLS:
            return
        model, size = _Model(row, spans, self._across_lines), max(_SMALLEST_CHUNK, 8 * len(row))
        while any(model.slots) and (run := model.read(self._text, size)):
            yield run
            self._rows += len(run[1])
            check_row_count(self._rows)
            if len(run[1]) > FIRST_ROWS:
                self._next_try, self._wait = self._loose + 1, 1
                size = min(4 * size, LARGEST_CHUNK)


class _Model:
    """One row that was understood, against which the text ahead is compared.

    `slots` has None for a cell that may not change.
    """

    def __init__(self, row: str, spans: Sequence[Span], across_lines: bool) -> None:
        self.cells = [row[start:end] for start, end in spans]
        self.blanks = b" \n" if across_lines else b" "
        self.words: set[bytes] = set()
        for cell in self.cells:
            if _TRUTH.fullmatch(word := cell.encode("ascii", "replace")):
                case = _case_of(word)
                self.words |= {case(b"true"), case(b"false")}
        self._stand_ins = dict(zip({c for c in row if not c.isascii()}, _STAND_INS, strict=False))
        self.row = self._bytes(row)
        self._has_words = bool(re.search(rb"[g-zG-Z_.+-]", self.row))
        self.tokens = [token.span() for token in _TOKEN.finditer(self.row)]
        self._token_ending_at = {end: index for index, (_, end) in enumerate(self.tokens)}
        self.slots = [self._slot(*span) for span in spans]
        self._is_bits = all(len(s.tokens) == 1 and s.prefix != "0x" for s in self.slots if s)
        self._expected = self._free = np.empty(0, np.uint8)

    @cached_property
    def shape(self) -> Bytes:
        return self._scan(b" " + self.row + b" ")[0]

    def read(self, text: Text, size: int) -> tuple[list[Cell], Sequence[int]] | None:
        """Read a run of rows like the model from the next `size` characters, and move past it.

        Return the run's cells and lines, or None if there is no run.
        """
        data = self._bytes(text.peek(size))
        if len(data) < 2 * len(self.row):
            return None
        return self._read_bits(text, data) or self._read_any(text, data)

    def _bytes(self, text: str) -> bytes:
        """Encode text with one byte for each character, and a 0 or a 1 for each truth value."""
        for character, stand_in in self._stand_ins.items():
            text = text.replace(character, stand_in)
        data = text.encode("ascii", "replace")
        for word in self.words:
            data = data.replace(word, b" 1  " if len(word) == len("true") else b" 0   ")
        return data

    def _slot(self, start: int, end: int) -> _Slot | None:
        """Return the slot of the cell between these places, or None if it cannot be read in bulk.

        A cell can be if it is digits, perhaps with a prefix, or groups of bits.
        """
        if _BIT_GROUPS.fullmatch(self.row, start, end):
            ends = [token.end() for token in _TOKEN.finditer(self.row, start, end)]
            return _Slot([self._token_ending_at[end] for end in ends])
        cell = _SLOT.fullmatch(self.row, start, end)
        # A lone F may be false, which only the whole column can tell.
        if not cell or cell[0].lower() == b"f" or cell.end(2) not in self._token_ending_at:
            return None
        token = self._token_ending_at[cell.end(2)]
        prefix = "" if not cell[1] else "0x" if b"x" in cell[1].lower() else "0b"
        radix = 2 if prefix == "0b" else 10 if cell[3] else 16
        return _Slot([token], prefix, cell.start(2) - self.tokens[token][0], radix)

    def _read_bits(self, text: Text, data: bytes) -> tuple[list[Cell], Sequence[int]] | None:
        """Read the usual large table, whose rows have one length and differ only in 0 and 1."""
        length, count = len(self.row), len(data) // len(self.row)
        if not self._is_bits:
            return None
        places = [
            slice(self.tokens[slot.tokens[0]][0] + slot.skipped, self.tokens[slot.tokens[0]][1])
            if slot
            else None
            for slot in self.slots
        ]
        if len(self._free) < count * length:
            expected, free = np.frombuffer(self.row, np.uint8).copy(), np.zeros(length, np.uint8)
            for place in filter(None, places):
                expected[place], free[place] = ord("1"), 1
            # Tiled, the comparison runs over one long flat array.
            self._expected, self._free = np.tile(expected, count), np.tile(free, count)
        rows = np.frombuffer(data, np.uint8, count * length)
        if not np.array_equal(rows | self._free[: len(rows)], self._expected[: len(rows)]):
            self._is_bits = False
            return None
        cells: list[Cell] = [
            Digits.from_bits(rows.reshape(count, -1)[:, place], slot.prefix)
            if slot and place
            else cell
            for slot, place, cell in zip(self.slots, places, self.cells, strict=True)
        ]
        return cells, self._advance(text, len(rows), count, count * self.row.count(b"\n"))

    def _scan(self, data: bytes) -> tuple[Bytes, Integers]:
        """Return the shape of the text, and the places at which its tokens begin and end.

        The shape is the text without blanks, and with one mark for each token. Rows that differ
        only in their digits have one shape.
        """
        marked = np.frombuffer(bytearray(data).translate(_TO_SHAPE), np.uint8)
        is_digit = marked == ZERO
        edges = np.flatnonzero(is_digit[1:] != is_digit[:-1])
        edges += 1
        marked[edges[::2]] = 1
        if self._has_words:
            # Blanks do not count, but where a word begins does: "0x 1" is not "0x1".
            in_word = np.frombuffer(data.translate(_IN_WORD), np.uint8)
            marked[1:] |= in_word[1:] & ~in_word[:-1]
        return np.frombuffer(marked.tobytes().translate(None, b"0" + self.blanks), np.uint8), edges

    def _read_any(self, text: Text, data: bytes) -> tuple[list[Cell], Sequence[int]] | None:
        """Read rows with cells of any digits and length, as far as they have the model's shape."""
        longest = max(end - start for start, end in self.tokens)
        widest = min(whole_words(max(64, 2 * longest)), MAX_OUTPUT_BITS)
        data = b" " * widest + data + b" " * widest
        shape, edges = self._scan(data)
        count = len(shape) // len(self.shape)
        differs = shape[: count * len(self.shape)] != np.tile(self.shape, count)
        # The last row that fits is left behind, as only the next shows that it has ended.
        count = _first(differs) // len(self.shape) - 1
        if count < 2:
            return None
        edges = edges[: 2 * count * len(self.tokens)].reshape(count, -1).T.copy()
        starts, ends = edges[0::2], edges[1::2]
        characters = np.frombuffer(data, np.uint8)
        if (count := _first(self._misfits(characters, starts, ends, widest))) < 2:
            return None

        cells: list[Cell] = []
        for slot, cell in zip(self.slots, self.cells, strict=True):
            groups = [
                _digits(characters, starts[i, :count] + slot.skipped, ends[i, :count], slot.prefix)
                for i in slot.tokens
            ] if slot else []  # fmt: skip
            digits = joined_bits(groups) if len(groups) > 1 else groups[0] if groups else cell
            if digits is None or (slot and groups[0].radix > slot.highest_radix):
                return None
            cells.append(digits)
        end = int(ends[-1, count - 1])
        for mark in self.row[self.tokens[-1][1] :].translate(None, self.blanks):
            end = data.index(mark, end) + 1
        line, lines = text.line, count
        if b"\n" in self.blanks:
            lines = int(np.count_nonzero(characters[:end] == ord("\n")))
        if b"\n" in self.blanks and lines:
            breaks = np.flatnonzero(characters == ord("\n"))
            text.skip(end - widest, lines)
            return cells, (line + np.searchsorted(breaks, starts[0, :count])).astype(np.uint32)  # type: ignore[return-value]
        return cells, self._advance(text, end - widest, count, lines)

    def _misfits(
        self, characters: Bytes, starts: Integers, ends: Integers, widest: int
    ) -> NDArray[np.bool_]:
        """Tell for each row whether it departs from the model.

        A row does if a cell is too long, or if digits outside its cells differ from the model's.
        """
        slot_of = {token: slot for slot in self.slots if slot for token in slot.tokens}
        misfits = np.zeros(starts.shape[1], bool)
        for token, (start, end) in enumerate(self.tokens):
            lengths, slot = ends[token] - starts[token], slot_of.get(token)
            fixed = slot.skipped if slot else end - start
            misfits |= (lengths <= fixed) | (lengths > widest) if slot else lengths != fixed
            for place in range(fixed):
                misfits |= (
                    characters.take(starts[token] + place, mode="clip") != self.row[start + place]
                )
        return misfits

    @staticmethod
    def _advance(text: Text, size: int, count: int, lines: int) -> Sequence[int]:
        """Skip the text of `count` rows, and give the line of each."""
        first, step = text.line, lines // count
        text.skip(size, lines)
        return range(first, first + lines, step) if step else np.broadcast_to(first, count)  # type: ignore[return-value]


def _case_of(word: bytes) -> Callable[[bytes], bytes]:
    if word.isupper():
        return bytes.upper
    return bytes.lower if word.islower() else bytes.title


def _digits(characters: Bytes, starts: Integers, ends: Integers, prefix: str) -> Digits:
    """Pack the cells that stand between these places of the text as `Digits`."""
    lengths = (ends - starts).astype(np.uint16)
    width = whole_words(int(lengths.max()))
    cells = _records(characters, width)[ends - width].view(np.uint8).reshape(-1, width)
    if lengths.min() < width:
        # A window over these, at the offset of a cell's length, keeps just that cell.
        masks = _records(np.repeat(np.array([0, 255], np.uint8), width), width)
        cells &= masks.take(lengths).view(np.uint8).reshape(-1, width)
        np.maximum(cells.reshape(-1), ZERO, out=cells.reshape(-1))
    return Digits.from_characters(cells, lengths, prefix)


def _records(characters: Bytes, width: int) -> Integers:
    """View the `width` bytes from each place on as one item, which NumPy gathers far faster."""
    dtype = np.uint64 if width == WORD else f"V{width}"
    return np.ndarray(len(characters) - width + 1, dtype, characters.data, strides=(1,))


def _first(flags: NDArray[np.bool_]) -> int:
    """Return the place of the first True, or the array's length if there is none."""
    return int(flags.argmax()) if flags.any() else len(flags)
