"""A small text that was refused is rewritten in one way, and read again.

As this runs only after a refusal, it can never change how another file is read.
"""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress

from simonga.errors import SimongaError
from simonga.read.options import ReadOptions
from simonga.read.prints import PRINT
from simonga.read.source.file import File
from simonga.read.source.text import Text
from simonga.table import TruthTable


def second_try(file: File, read: Callable[[File], TruthTable]) -> TruthTable | None:
    """The table of a file that `read` has refused, or None if the refusal stands."""
    for text in _rewritten(file.whole, file.options):
        with suppress(SimongaError):
            again = File(file.name, iter([text.encode()]), file.options)
            table = read(again)
            file.stated.replace_with(again.stated)
            return table
    return None


def _rewritten(content: bytes | None, options: ReadOptions) -> Iterator[str]:
    if not content or options.picks_columns or options.layout:
        return
    try:
        text = Text(iter([content])).peek(sys.maxsize)
    except SimongaError:
        return
    if (program := _without_printed_indices(text)) != text:
        yield program


def _without_printed_indices(text: str) -> str:
    """Many of these outnumber the values of a short list, which then does not stand out.

    >>> _without_printed_indices("print(table[0], 2)")
    'print(table[number], 2)'
    """

    def without_indices(statement: re.Match[str]) -> str:
        return re.sub(r"(?<=\w)\[-?\d+\]", "[number]", statement[0])

    return re.sub(rf"(?mx) ^[ \t]*+ {PRINT}", without_indices, text)
