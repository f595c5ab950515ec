"""An input file or stream, in the form in which each format looks at it."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from itertools import chain, islice
from typing import IO, Any

from simonga.errors import SimongaError, out_of_memory
from simonga.limits import MAX_FORMULA_BYTES, check_line_count
from simonga.read.options import ReadOptions
from simonga.read.source.comments import COMMENT_LINE, Statements
from simonga.read.source.stream import chunks_of
from simonga.read.source.text import Text

Source = str | os.PathLike[str] | IO[Any]

_HEAD_SIZE = 1 << 16


class File:
    """An input that is being read, as bytes or as text, with its name and the reading options.

    `start` is the first chunk of bytes, and `whole` the same if no more follow. A format may look
    at those and at `head`. Only a format that takes the file goes through `chunks` or `text`, as
    they move forward once.
    """

    def __init__(self, name: str, chunks: Iterator[bytes], options: ReadOptions) -> None:
        first = list(islice(chunks, 2))
        self.name, self.options, self.stated = name, options, Statements()
        self.start = first[0] if first else b""
        self.whole = self.start if len(first) == 1 else None
        self.chunks = chain(first, chunks)

    @cached_property
    def text(self) -> Text:
        return Text(self.chunks)

    @cached_property
    def head(self) -> str:
        """Return the beginning of the text, with its comments blanked.

        A long run of comments at the very start is skipped, and what it says is recorded.
        """
        text = self.text
        while True:
            head = _without_comments(text.peek(_HEAD_SIZE))
            passed = head.rfind("\n", 0, len(head) - len(head.lstrip())) + 1
            if passed < _HEAD_SIZE // 2:
                return head
            for number, line in enumerate(text.peek(passed).split("\n"), text.line):
                self.stated.take_comment(line, number)
            text.skip(passed)
            check_line_count(text.line)

    @cached_property
    def program(self) -> str:
        """Return the text in which to look for code, with its comments blanked.

        That is the head, or as much as a formula may take if its f could stand after a long list.
        """
        is_cut = len(self.head) == _HEAD_SIZE and re.search(
            r"(?m)^\w[^=\n]{0,80}= *[(\[]", self.head
        )
        return _without_comments(self.text.peek(MAX_FORMULA_BYTES)) if is_cut else self.head

    def copy(self) -> "File":
        """Make a new file of the text that is still to come, keeping each line's number."""
        rest = "\n" * (self.text.line - 1) + self.text.peek(sys.maxsize)
        return File(self.name, iter([rest.encode()]), self.options)


def _without_comments(text: str) -> str:
    return COMMENT_LINE.sub(lambda comment: " " * len(comment[0]), text)


@contextmanager
def opened(path: Source, options: ReadOptions) -> Iterator[File]:
    """Open a path or a stream as a `File`, and make the errors in the block name it."""
    source = os.fsdecode(path) if isinstance(path, str | bytes | os.PathLike) else path
    if not isinstance(source, str) and not hasattr(source, "read"):
        cause = (
            f"give a path or an open file, not {type(path).__name__}; "
            "for values, use TruthTable.from_values"
        )
        raise SimongaError("usage", cause)
    name = source if isinstance(source, str) else str(getattr(source, "name", ""))
    try:
        with closing(chunks_of(source)) as chunks:
            yield File(name, chunks, options)
    except SimongaError as error:
        error.source = error.source or name or None
        raise
    except MemoryError:
        raise out_of_memory(name or None) from None
    except OSError as error:
        raise SimongaError.from_os(error, "unreadable", name) from None
