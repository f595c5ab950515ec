"""Many cells of plain digits, held as numbers before their radix is known."""

from binascii import a2b_hex
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from simonga.bits import Integers, pack_digits, unsigned_array, unsigned_type

ZERO = ord("0")
# Digits are converted eight at a time, as the bytes of one machine word.
WORD = 8
_EACH_BYTE = 0x0101010101010101
_FORMATS = {2: "b", 10: "d", 16: "x"}


@dataclass(frozen=True, eq=False)
class Digits:
    """Many cells of plain digits, held as an array of numbers before their radix is known.

    The `values` are read in the lowest `radix` that fits them all, so no digit is lost.

    `prefix` is the "0b" or "0x" that all cells had, if any. `padded` says that some cell has a
    leading zero, `others` counts those with a digit above 1, and `long_bits` the rest of those
    with two or more digits.
    """

    values: Integers
    lengths: Integers
    radix: int
    prefix: str = ""
    padded: bool = False
    others: int = 0
    long_bits: int = 0

    @classmethod
    def from_cells(cls, cells: Sequence[str], prefix: str = "") -> "Digits":
        """Pack cells of digits, which are given without their `prefix`.

        >>> digits = Digits.from_cells(["07", "12"])
        >>> digits.radix, digits.values.tolist(), digits.numbers(16).tolist(), digits.cells()
        (10, [7, 12], [7, 18], ['07', '12'])
        """
        text = "".join(cells)
        if prefix != "0x" and not text.strip("01") and len(set(map(len, cells))) == 1:
            return cls.from_bits(
                np.frombuffer(text.encode(), np.uint8).reshape(len(cells), -1), prefix
            )
        lengths = np.fromiter(map(len, cells), np.uint16, len(cells))
        width = whole_words(int(lengths.max()))
        filled = "".join([cell.zfill(width) for cell in cells]).encode()
        return cls.from_characters(
            np.frombuffer(filled, np.uint8).reshape(-1, width), lengths, prefix
        )

    @classmethod
    def from_numbers(cls, numbers: Integers) -> "Digits":
        """Pack unsigned numbers as the cells that they would be if written in decimal."""
        longest = len(str(numbers.max()))
        rest, lengths = numbers, np.ones(len(numbers), np.uint16)
        has_other = np.zeros(len(numbers), bool)
        for _ in range(longest):
            higher = rest // 10
            has_other |= rest - higher * 10 > 1
            lengths += (rest := higher) > 0
        if not (others := int(np.count_nonzero(has_other))):
            spelt = numbers if longest == 1 else unsigned_array([int(str(v), 2) for v in numbers])
            return cls(spelt, lengths, 2, "", False, 0, int(np.count_nonzero(lengths > 1)))
        long_bits = int(np.count_nonzero((lengths > 1) & ~has_other))
        return cls(numbers, lengths, 10, "", False, others, long_bits)

    @classmethod
    def from_bits(cls, characters: NDArray[np.uint8], prefix: str) -> "Digits":
        """Pack a (cells, width) array of the characters 0 and 1, in which every cell is full."""
        count, width = characters.shape
        values = pack_digits(characters)
        padded = width > 1 and not int(values.min()) >> width - 1
        lengths = np.broadcast_to(np.uint16(width), count)
        return cls(values, lengths, 2, prefix, padded, 0, count if width > 1 else 0)

    @classmethod
    def from_characters(
        cls, characters: NDArray[np.uint8], lengths: Integers, prefix: str
    ) -> "Digits":
        """Pack a (cells, width) array of digit characters, in the lowest radix that fits them.

        The caller must have filled each cell up with "0" on the left, to whole machine words.
        """
        words, longest = characters.view("<u8"), int(lengths.max())
        seen = reduce(np.bitwise_or, words.T)
        has_other = seen & _EACH_BYTE * 0x4E != 0
        others = int(np.count_nonzero(has_other))
        is_hex = prefix == "0x" or int(np.bitwise_or.reduce(seen)) & _EACH_BYTE * 0x40
        radix = 16 if is_hex else 10 if others else 2
        dtype = unsigned_type((radix**longest - 1).bit_length())
        if radix == 2:
            values = pack_digits(characters[:, -longest:])
        elif dtype.hasobject and radix == 16:
            packed = np.frombuffer(a2b_hex(characters.data), f"V{characters.shape[1] // 2}")
            values = np.fromiter(map(int.from_bytes, packed.tolist()), object, len(packed))
        elif dtype.hasobject:
            cells = characters.view(f"S{characters.shape[1]}").reshape(-1).tolist()
            values = unsigned_array([int(cell, radix) for cell in cells])
        else:
            parts = _word_values(words, radix).T
            values = reduce(lambda left, right: left * radix**WORD + right, parts).astype(dtype)
        # For each length, this is the least number that needs no leading zero.
        least = np.array([0, 0, *(radix**k for k in range(1, longest))], dtype)
        padded = bool((values < least.take(lengths)).any())
        long_bits = int(np.count_nonzero((lengths > 1) & ~has_other))
        return cls(values, lengths, radix, prefix, padded, others, long_bits)

    def __len__(self) -> int:
        return len(self.values)

    def cells(self, count: int | None = None) -> list[str]:
        pairs = zip(self.values[:count].tolist(), self.lengths[:count].tolist(), strict=True)
        kind = _FORMATS[self.radix]
        return [self.prefix + format(value, kind).zfill(length) for value, length in pairs]

    def numbers(self, radix: int) -> Integers:
        """Return the cells' values as read in this radix, which is at least their own."""
        if radix == self.radix or self.lengths.max() == 1:
            return self.values
        return unsigned_array([int(cell, radix) for cell in replace(self, prefix="").cells()])


def whole_words(length: int) -> int:
    return -(-length // WORD) * WORD


def _word_values(words: Integers, radix: int) -> Integers:
    """Return the number that the eight digit characters in each machine word spell.

    The digits are joined in pairs, three times over.
    """
    values: Integers = words & _EACH_BYTE * 0x0F
    if radix == 16:
        values += (words >> 6 & _EACH_BYTE) * 9
    for digits, lanes in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0xFFFFFFFF)):
        values *= (radix**digits << 8 * digits) + 1
        values >>= 8 * digits
        values &= lanes
    return values


def side_by_side(parts: Sequence[Integers], widths: Sequence[int]) -> Integers:
    """Join the bits of several arrays of numbers into one number for each row, from the left."""
    dtype = unsigned_type(sum(widths))
    rest = zip(parts[1:], widths[1:], strict=True)
    return reduce(
        lambda left, new: left << new[1] | new[0].astype(dtype), rest, parts[0].astype(dtype)
    )


def joined_bits(parts: Sequence[Digits]) -> Digits | None:
    """Join each row's groups of bits into one cell.

    Return None unless every group is bits, of one length in all rows.
    """
    if any(part.others or part.prefix or np.ptp(part.lengths) for part in parts):
        return None
    widths = [int(part.lengths[0]) for part in parts]
    values, width = side_by_side([part.values for part in parts], widths), sum(widths)
    lengths = np.broadcast_to(np.uint16(width), len(values))
    return Digits(values, lengths, 2, "", not int(values.min()) >> width - 1, 0, len(values))
