"""This module finds a print or a sentence that may make f of a list, rather than only show it.

>>> line_that_computes("for x in range(8):\\n    print(x, P[x] ^ P[x ^ 5])", "P", [])
2
"""

import re

from simonga.names import VARIABLES_OF_F
from simonga.read.source.showing import computes, sentence_computes

PRINT = r"""
    (?:print(?:f|ln)?|disp|display|cat|assert|console\.log|(?:System\.out|fmt)\.[pP]rint\w*)\b
    (?! \ *= | .* (?: := | \]\+\+ | \.__\w+\(                     # It changes no list on the way.
        | \b(?:pop|push|sort|reverse|append|insert|remove|extend|clear|fill|shuffle)\( ) )
    (?: \ ?!? \( (?P<inside> (?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+ ) \)   # It may span lines,
      | (?P<bare> [^;\n]* ) )                                              # or lack brackets.
"""


def line_that_computes(code: str, name: str, look_ups: list[str]) -> int | None:
    """The list has this `name`, and the functions in `look_ups` only look it up."""
    if not name or name in VARIABLES_OF_F or "f" in look_ups:
        return None
    variables = re.findall(rf"\bfor [\w, ]*?(\w+) in (?:enumerate\()?{re.escape(name)}\b", code)
    for found in re.finditer(rf"(?x)\b{PRINT}", code):
        if computes(found["inside"] or found["bare"] or "", [name, *look_ups, *variables]):
            return code.count("\n", 0, found.start()) + 1
    prose = re.sub(rf"(?x)\b{PRINT}", lambda found: "\n" * found[0].count("\n"), code)
    lines = enumerate(prose.split("\n"), 1)
    return next((at for at, line in lines if sentence_computes(line, [name, *look_ups])), None)
