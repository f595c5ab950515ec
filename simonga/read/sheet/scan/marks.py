r"""This module gives every arrow and every bar one spelling, and drops LaTeX and comments.

>>> [piece.split() for piece in pieces(r"\hline 0 \mapsto 1 \\ 1 -> 0  # two rows")]
[['0', '→', '1'], ['1', '→', '0']]
"""

import re
from collections.abc import Iterator, Sequence

from simonga.read.sheet.cells import BAR
from simonga.read.sheet.scan.pattern import ARROW
from simonga.read.sheet.scan.prose import NO_ROW
from simonga.read.source.comments import COMMENT_LINE, SHEET_ERROR

_UNTIDY = re.compile(r"[#/\\>]")
_TRAILING_COMMENT = re.compile(
    rf'(?:"[^"]*"|[^"])*?(?=[ \t](?:(?!{SHEET_ERROR.pattern})#|//)|[,;|]"?#[ a-z])'
)
_LATEX = re.compile(
    r"""
      \\(?:begin|end) \{\w+\*?\} (?:\[\w*\])?    # An environment opens or closes,
        (?: \{ (?:[^{}]|\{[^{}]*\})* \} )?       # perhaps with the format of its columns.
    | \\multirow (?:\[\w\])? \{[-\d.]+\}         # Of a cell over several rows, the sizes go,
        (?:\[\d+\])? (?:\{[^{}]*\}|\*) (?:\[[^][]*\])?  # and the text stays.
    | \\(?:cline|cmidrule) \S*                   # These rules have numbers that are no values.
    | \\(?!.?dots) [a-zA-Z]{2,}                  # Any other command goes, but for an ellipsis.
    | \\[][()]                                   # These open and close maths.
    """,
    re.VERBOSE,
)
_ARROWS = re.compile(
    r"(?<![|-])-++>|(?<!=)=++>|[\u21a6\u21d2\u27f6\u27fc]|\\(?:mapsto|to|rightarrow)\b"
)
_BARS = re.compile("[\u2502\u2503\u2506\u2507\u250a\u250b\u2551\u23a1-\u23a6]")
CONTENT = re.compile(r"[^\W_]|\.\.|[?\u00b7\u2026\u22ee]")


def pieces(line: str) -> list[str]:
    """Give each arrow and bar in a line one spelling, and cut it where LaTeX ends a row.

    LaTeX's commands and a trailing comment are dropped. Blanks take the place of what is dropped,
    so that the cells of the first piece stay where they were.
    """
    if line.isascii() and not _UNTIDY.search(line):
        return [line]
    if ("#" in line or "//" in line) and (code := _TRAILING_COMMENT.match(line)):
        line = code[0]
    line = _BARS.sub(BAR, _ARROWS.sub(lambda arrow: ARROW.ljust(len(arrow[0])), line))
    line = line.replace("\\oplus", "\N{CIRCLED PLUS}".ljust(len("\\oplus")))
    return [
        _LATEX.sub(lambda command: " " * len(command[0]), piece) for piece in line.split("\\\\")
    ]


def content(lines: Sequence[str]) -> Iterator[str]:
    """Yield the pieces of these lines that could be rows.

    Those are the pieces with a word in them, outside comments and known notes.
    """
    kept = (line for line in lines if not (COMMENT_LINE.match(line) or NO_ROW.match(line)))
    return (piece for line in kept for piece in pieces(line) if CONTENT.search(piece))
