"""Shares as bars in the terminal."""

from collections.abc import Sequence

from simonga.report.terminal.screen import Screen

_LONGEST = 40


def show_bars(
    screen: Screen, header: Sequence[str], rows: Sequence[Sequence[str]], sizes: Sequence[float]
) -> None:
    """Print a table with a bar after each row, where a size of 1 gives the longest bar."""
    used = sum(max(map(len, column)) + 2 for column in zip(header, *rows, strict=True))
    room = max(1, min(_LONGEST, screen.room - used))
    bars = (screen.block * max(size > 0, round(room * size)) for size in sizes)
    cells = [(*row, bar) for row, bar in zip(rows, bars, strict=True)]
    screen.table((*header, ""), cells, "<" + ">" * (len(header) - 1) + "<")
