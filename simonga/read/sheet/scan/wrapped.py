r"""A spreadsheet saves a heading with a line break in quotes, over several lines of its CSV.

>>> print(with_headings_unwrapped('"x\n(bits)",f\n00,10').strip())
"x (bits)",f
00,10
"""

import re

_WRAPPED_CELL = re.compile(
    r"""
    (?<![^,;\t\n]) " (?![\d"\#])          # A quote opens a cell that is no value or comment.
    (?:[^"\n]|"")*+                       # This is the cell's first line,
    (?: \n (?!\#) (?:[^"\n]|"")*+ ){1,4}  # and a few more follow.
    " (?![^,;\t\n])                       # The closing quote ends the cell.
    """,
    re.VERBOSE,
)
_BREAK = "\0"


def with_headings_unwrapped(top: str) -> str:
    """Put each quoted heading that spans several lines of a CSV file's top on one line.

    Blank lines are added before the header, so that the rows keep their line numbers.
    """
    if '"' not in top or _BREAK in top:
        return top
    lines = _WRAPPED_CELL.sub(lambda cell: cell[0].replace("\n", _BREAK), top).split("\n")
    for place, line in enumerate(lines):
        if re.match(r'"?\d+"?(?:[,;\t]|$)', line):
            break
        lines[place] = "\n" * line.count(_BREAK) + line.replace(_BREAK, " ")
    return "\n".join(lines).replace(_BREAK, "\n")
