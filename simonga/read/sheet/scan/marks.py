"""One spelling for the arrows and bars of a line, without its LaTeX and its comment."""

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
    r"\\(?:begin|end)\{\w+\*?\}(?:\[\w*\])?(?:\{(?:[^{}]|\{[^{}]*\})*\})?"
    r"|\\multirow(?:\[\w\])?\{[-\d.]+\}(?:\[\d+\])?(?:\{[^{}]*\}|\*)(?:\[[^][]*\])?"
    r"|\\(?:cline|cmidrule)\S*|\\(?!.?dots)[a-zA-Z]{2,}|\\[][()]"
)
_ARROWS = re.compile(
    r"(?<![|-])-++>|(?<!=)=++>|[\u21a6\u21d2\u27f6\u27fc]|\\(?:mapsto|to|rightarrow)\b"
)
_BARS = re.compile("[\u2502\u2503\u2506\u2507\u250a\u250b\u2551\u23a1-\u23a6]")
CONTENT = re.compile(r"[^\W_]|\.\.|[?\u00b7\u2026\u22ee]")


def pieces(line: str) -> list[str]:
    """The rows of a line with one spelling for each mark. Cells keep their places in the first."""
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
    """The pieces that could be rows."""
    kept = (line for line in lines if not (COMMENT_LINE.match(line) or NO_ROW.match(line)))
    return (piece for line in kept for piece in pieces(line) if CONTENT.search(piece))
