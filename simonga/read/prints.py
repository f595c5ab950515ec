"""This module finds a print or a sentence that may make f of a list, rather than only show it.

>>> line_that_computes("for x in range(8):\\n    print(x, P[x] ^ P[x ^ 5])", "P", [])
2
"""

import re

from simonga.names import VARIABLES_OF_F
from simonga.read.source.showing import Holders, print_computes, sentence_computes

PRINT = r"""
    (?:print(?:f|ln)?|disp|display|cat|assert|console\.log|(?:System\.out|fmt)\.[pP]rint\w*)\b
    (?! \ *= | .{0,2000} (?: := | \]\+\+ | \.__\w+\(              # It changes no list on the way.
        | \b(?:pop|push|sort|reverse|append|insert|remove|extend|clear|fill|shuffle)\( ) )
    (?: \ ?!? \( (?P<inside> (?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+ ) \)   # It may span lines,
      | (?P<bare> [^;\n]* ) )                                              # or lack brackets.
"""


def line_that_computes(code: str, name: str, look_ups: list[str]) -> int | None:
    """The list has this `name`, and the functions in `look_ups` only look it up."""
    if not name or name in VARIABLES_OF_F or "f" in look_ups:
        return None
    whole = {name, *look_ups}
    values = re.findall(rf"\bfor [\w, ]{{0,200}}?\b(\w++) in (?:enumerate\()?{name}\b", code)
    holders = Holders({*whole, *values}, whole, _loop_variables(code))
    for found in re.finditer(rf"(?x)\b{PRINT}", code):
        if print_computes(found["inside"] or found["bare"] or "", holders):
            return code.count("\n", 0, found.start()) + 1
    prose = re.sub(rf"(?x)\b{PRINT}", lambda found: "\n" * found[0].count("\n"), code)
    lines = enumerate(prose.split("\n"), 1)
    return next((at for at, line in lines if sentence_computes(line, whole)), None)


def _loop_variables(code: str) -> set[str]:
    """The names that the head of any loop may set.

    >>> sorted(_loop_variables("for x, y in enumerate(P): pass\\nwhile i < 8: pass"))
    ['i', 'x', 'y']
    """
    heads = re.findall(r"\b(?:for|while)\b((?:(?! in )[^\n:;])*+)", code)
    return {name for head in heads for name in re.findall(r"\b[^\W\d]\w*", head)}
