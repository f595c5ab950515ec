"""These are the kinds of title and note that begin as a row might, but are never rows.

>>> [bool(NO_ROW.match(line)) for line in ("(4 rows)", "f(x) = x mod 4", "f(0) = 4")]
[True, True, False]
"""

import re

# This matches a total, such as "(4 rows)".
TOTAL = re.compile(r"\W*\d+ (?:rows|lines|entries|values|inputs|outputs|shots)\b(?!\W*\d)")
# This matches f(x) = x mod 4, but not the values of a sideways table, of which some may be left
# open.
_FORMULA = r"\W*\w+\(x\)\s*:?=(?!\s*(?:[\dx]+[\s,|]+)+(?:\d|x\s*$)).*(?<![a-z0])x\d*\b(?!\s*=)"
# This matches a line such as f: {0,1}^3 -> {0,1}^3.
_DOMAIN = r"[^{]*+\{0, ?1\\?\}\^"
NO_ROW = re.compile(f"{TOTAL.pattern}|{_FORMULA}|{_DOMAIN}")
# f(00) = f(10) gives no output.
EQUATES_CALLS = re.compile(r"\b(\w++)\([^()]*+\)[\s$]*=[\s$]*\1\([^()]*+\)(?![\s$&]*=)")
# b = 101 is a row only among others like it.
NAMES_A_VALUE = re.compile(r"\s*[a-f] ?= ?[01]+\s*")


def may_choose_the_pattern(line: str) -> bool:
    """Tell whether a line may help to choose the pattern of the rows.

    Notes such as `f(00) = f(10)` and `b = 101` may not.
    """
    return not (EQUATES_CALLS.search(line) or NAMES_A_VALUE.fullmatch(line))
