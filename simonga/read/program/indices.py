r"""Finds the names that a loop computes as another x, such as the partner or the least of a pair.

A print of P[rep] looks like a plain look-up, but makes another table if rep is such a name.

>>> sorted(computed_indices("for x in range(8):\n    rep = min(x, x ^ 6)\n    y = x\nz = x ^ 1"))
['rep']
"""

import re
from collections.abc import Iterator

_STRING_OR_COMMENT = re.compile(r""""[^"\n]*"|'[^'\n]*'|#.*""")
_LOOP = re.compile(r"[ \t]*(?:for|while|do)\b")
_ASSIGNMENT = re.compile(
    r"""
    (?: ^ | (?<=[;{:)]) ) [ \t]*+ (?:\w++[ ](?=\w)){0,3}    # A statement may begin with a type.
    (?P<names> \w++ (?:,[ ]?\w++){0,8} ) (?::[ ]?int)? [ ]*+
    (?: <- | :?= | (?=\^=) ) (?!=)                          # The ^ of ^= counts as the value's.
    (?P<values> [^;]{0,200} )
    """,
    re.VERBOSE,
)
# Values are parted by the commas outside brackets.
_VALUE = re.compile(r"(?:\((?:[^()]|\([^()]*\))*\)|[^,])+")
_COMPUTES_AN_X = re.compile(r"\^|\b(?:min|max)(?:imum)? ?\(")


def computed_indices(code: str) -> set[str]:
    """Find the names that a loop sets from ^, min or max, in code of any language."""
    computed = set()
    for line in _lines_in_loops(_STRING_OR_COMMENT.sub('""', code)):
        for found in _ASSIGNMENT.finditer(line):
            names, values = re.findall(r"\w+", found["names"]), _VALUE.findall(found["values"])
            if len(values) != len(names):
                values = [found["values"]] * len(names)
            pairs = zip(names, values, strict=True)
            computed |= {name for name, value in pairs if _COMPUTES_AN_X.search(value)}
    return computed


def _lines_in_loops(code: str) -> Iterator[str]:
    """Yield each loop's first line, and the lines that are indented under it."""
    loop_indent = None
    for line in code.split("\n"):
        indent = len(line) - len(line.lstrip())
        # A blank line, or a brace on a line of its own, does not end a loop.
        if loop_indent is not None and indent <= loop_indent and line.strip(' \t{"'):
            loop_indent = None
        if loop_indent is None and _LOOP.match(line):
            loop_indent = indent
        if loop_indent is not None:
            yield line
