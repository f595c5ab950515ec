"""A stream of lines that fit the terminal. Text is never read as markup."""

import os
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.console import Console

INDENT = "  "
# A line is plain text, or pieces of text that each have a style.
Line = str | list[tuple[str, str]]

_PIPED_WIDTH = 80
_PROSE_WIDTH = 100
_LINES_AT_ONCE = 256


def terminal_console(stream: TextIO) -> "Console":
    """Make a rich console that draws on this terminal, without any styles under NO_COLOR."""
    # This is imported late, as output to a pipe does not need rich.
    from rich.console import Console

    return Console(
        file=stream,
        force_terminal=True,
        color_system=None if os.environ.get("NO_COLOR") else "auto",
        highlight=False,
        markup=False,
        emoji=False,
    )


class Screen:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._console = console = terminal_console(stream) if stream.isatty() else None
        self.width = max(40, console.width) if console else _PIPED_WIDTH
        self.block = "\N{FULL BLOCK}" if console and console.encoding.startswith("utf") else "#"
        self._styled = cache(self._style_around)
        # An indented line has this many columns left.
        self.room = self.width - len(INDENT)

    def lines(self, lines: Iterable[Line]) -> None:
        if self._console and self._console.legacy_windows:
            self._print_through_rich(self._console, lines)
            return
        remaining = iter(lines)
        while batch := list(islice(remaining, _LINES_AT_ONCE)):
            self._stream.write("".join(f"{self._rendered(line)}\n" for line in batch))

    def fits(self, line: str) -> bool:
        """Tell whether a line fits the width of the screen.

        Only a terminal has an edge. Elsewhere every line fits, so that one with a path stays whole.
        """
        if not self._console:
            return True
        from rich.cells import cell_len

        return cell_len(line) <= self.width

    def title(self, text: str) -> None:
        """Print the first line of a report, which names the file, in bold and never broken."""
        self.lines([[(text, "bold")]])

    def heading(self, title: str) -> None:
        self.lines(["", [(title, "bold")]])

    def say(self, prose: str, style: str = "", indent: str = INDENT) -> None:
        self.lines([(line, style)] for line in self.wrapped(prose, indent))

    def wrapped(self, prose: str, indent: str) -> list[str]:
        # Formulas such as "s = 010" stay on one line.
        glued = prose.replace(" = ", "\0=\0")
        width = min(self.width, _PROSE_WIDTH) - len(indent)
        lines = textwrap.wrap(glued, width, break_on_hyphens=False)
        return [indent + line.replace("\0", " ") for line in lines]

    def table(self, header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
        """Print rows in aligned columns under a header.

        `align` has a < or a > for each column.
        """
        cells = [header, *rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        first, *rest = (
            INDENT + "  ".join(map("{:{}{}}".format, row, align, widths)).rstrip() for row in cells
        )
        self.lines([[(first, "dim")], *rest])

    def flow(self, pieces: Iterable[str]) -> None:
        """Print the pieces of a long sum, as many on each line as fit.

        A piece that is wider than the screen is folded.
        """
        self.lines(
            INDENT + line[start : start + self.room]
            for line in _filled_lines(pieces, self.room)
            for start in range(0, len(line), self.room)
        )

    def _print_through_rich(self, console: "Console", lines: Iterable[Line]) -> None:
        """Print lines by way of rich, for the classic Windows console.

        That console knows no escape codes, so rich must set each colour.
        """
        from rich.text import Text

        for line in lines:
            console.print(line if isinstance(line, str) else Text.assemble(*line), soft_wrap=True)

    def _rendered(self, line: Line) -> str:
        if isinstance(line, str):
            return line
        if not self._console or self._console.color_system is None:
            return "".join(text for text, _ in line)
        return "".join(self._styled(style).replace("\0", text) for text, style in line)

    def _style_around(self, style: str) -> str:
        """Return a NUL character between the escape codes that rich prints for this style.

        The caller puts its text in place of the NUL. rich is slow, so it is asked once for each
        style.
        """
        assert self._console
        with self._console.capture() as capture:
            self._console.print("\0", style=style or None, end="")
        return capture.get()


def _filled_lines(pieces: Iterable[str], width: int) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + 1 + len(piece) > width:
            yield line
            line = ""
        line = f"{line} {piece}" if line else piece
    yield line
