"""Text with one kind of line end, seen through a window that moves forward once."""

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import chain

from simonga.errors import SimongaError
from simonga.limits import check_memory
from simonga.read.source.stream import peek

# UTF-32 comes before UTF-16, whose mark begins the same way.
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BINARY_KINDS = {b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls)", b"%PDF": "a PDF document"}
_ODD_CHARACTERS = {
    "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{IDEOGRAPHIC SPACE}": " ",
    "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}": "",
    "\N{NEXT LINE}\N{LINE SEPARATOR}\N{PARAGRAPH SEPARATOR}": "\n",
    "\N{MINUS SIGN}\N{EN DASH}": "-",
    "\N{FULLWIDTH COMMA}": ",",
}
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
# This is a rough measure of what Python needs to split a character of text into cells.
_BYTES_PER_CHARACTER = 40


class Text:
    """A text that is decoded from chunks of bytes as it is read, and is gone through once.

    `buffer[at:]` is what comes next. That stands on `line`, at `offset + at` in the whole text.
    """

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._pieces = _decoded(chunks)
        self.buffer, self.at, self.offset, self.line = "", 0, 0, 1
        # The buffer's first line began at this place in the whole text.
        self._line_start = 0

    @classmethod
    def of(cls, text: str) -> "Text":
        return cls(iter([text.encode()]))

    def fill(self, size: int) -> bool:
        """Read on until the buffer has `size` characters ahead, and tell whether it has."""
        if (lacking := size - len(self.buffer) + self.at) > 0:
            pieces = []
            while lacking > 0 and (piece := next(self._pieces, None)) is not None:
                pieces.append(piece)
                lacking -= len(piece)
            if pieces:
                self._line_start = self.offset + self.at - self.column() + 1
                self.buffer = "".join([self.buffer[self.at :], *pieces])
                self.offset, self.at = self.offset + self.at, 0
        return lacking <= 0

    def column(self) -> int:
        """Return the column of the next character in its line, counted from 1."""
        line_end = self.buffer.rfind("\n", 0, self.at)
        return self.at - line_end if line_end >= 0 else self.offset + self.at - self._line_start + 1

    def peek(self, size: int) -> str:
        self.fill(size)
        return self.buffer[self.at : self.at + size]

    def peek_lines(self, size: int, fewest: int) -> list[str]:
        """Return the whole lines that begin within the next `size` characters, without moving on.

        More are added to reach `fewest` lines, if the text has that many.
        """
        ahead = self._line_end(len(self.peek(size))) - self.at
        for _ in range(fewest - 1 - self.buffer.count("\n", self.at, self.at + ahead)):
            if not self.fill(ahead + 1):
                break
            ahead = self._line_end(ahead + 1) - self.at
        return self.buffer[self.at : self.at + ahead].split("\n")

    def rewrite(self, size: int, change: Callable[[str], str]) -> None:
        """Change the next `size` characters, which must keep their number of line ends."""
        old = self.peek(size)
        if (new := change(old)) != old:
            self.buffer = self.buffer[: self.at] + new + self.buffer[self.at + len(old) :]

    def skip(self, size: int, lines: int | None = None) -> None:
        self.line += self.buffer.count("\n", self.at, self.at + size) if lines is None else lines
        self.at += size

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield each further line with its number.

        The caller may skip ahead between two lines.
        """
        while self.fill(1):
            end = self._line_end(0)
            line = self.buffer[self.at : end]
            self.at, self.line = min(end + 1, len(self.buffer)), self.line + 1
            yield self.line - 1, line

    def _line_end(self, beyond: int) -> int:
        while (end := self.buffer.find("\n", self.at + beyond)) < 0:
            held = len(self.buffer) - self.at
            check_memory(_BYTES_PER_CHARACTER * held, "a line of this length")
            self.fill(2 * held + 1)
            if len(self.buffer) - self.at == held:
                return len(self.buffer)
        return end


def _decoded(chunks: Iterator[bytes]) -> Iterator[str]:
    head, chunks = peek(chunks)
    encoding = _find_encoding(head[:4096])
    errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
    decoder, held = codecs.getincrementaldecoder(encoding)(errors), ""
    for chunk in chain(filter(None, chunks), [b""]):
        text = held + decoder.decode(chunk, final=not chunk)
        # A line end or a colour code may go on in the next chunk.
        unfinished = re.search(r"(?:\r\r?|\x1b\[?[0-9;]*)\Z", text[-32:]) if chunk else None
        held = unfinished[0] if unfinished else ""
        yield _plain(text.removesuffix(held))


def _find_encoding(head: bytes) -> str:
    """Return the encoding that a file's first bytes show, and refuse a binary file."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    kind = next((kind for magic, kind in _BINARY_KINDS.items() if head.startswith(magic)), None)
    if kind is None:
        if 0 not in head:
            return "utf-8"
        # Mostly ASCII text in UTF-16 has a zero in every other byte.
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > max(len(head) // 8, 10 * min(even, odd)):
            return "utf-16-le" if odd > even else "utf-16-be"
    raise SimongaError("unreadable", f"this is {kind or 'a binary file'}, not text; save as CSV")


def _plain(text: str) -> str:
    if not text.isascii():
        # Values are ASCII: a wrong guess garbles a title at most, or makes a cell an error.
        text = _NOT_UTF8.sub(
            lambda odd: bytes([ord(odd[0]) % 256]).decode("cp1252", "replace"), text
        )
        for characters, plain in _ODD_CHARACTERS.items():
            for character in characters:
                text = text.replace(character, plain)
    if "\r" in text:
        # Python's csv module writes \r\r\n on Windows unless it is told not to.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1e" in text:
        # These are ASCII's own marks for the ends of a row and of a cell.
        text = text.replace("\x1e", "\n").replace("\x1f", "\t")
    if "\x1b" in text:
        text = _COLOUR.sub("", text)
    return text.removesuffix("\x1a")
