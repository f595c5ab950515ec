"""Telling source code from a table, so that its stray numbers are never taken for one."""

import re
from collections import Counter

from simonga.read.spellings import HEX_DIGITS, TRUTH_WORD

OTHER_CODE = (
    "to use any code, have it print x and f(x) on each line, and pipe that in, "
    "as in 'python oracle.py | simonga run -'"
)

_PYTHON_FUNCTION = r"^[ \t]*def\ \w+\ ?\(|(?:^|[=;])[ \t]*lambda\ +\w[^:\n]{0,200}:"
_GATE = r"(?i:\.(?:h|x|cx|cnot|ccx|cz|measure)|\b(?:QuantumCircuit|cx|cnot|ccx))\("
_CODE = rf"""(?mx)
      ^[ \t]* (?: import\ [\w.]+ (?:$|[,;]|\ as\ ) | from\ [\w.]+\ import[ ] # A line imports,
                | (?:class|for|while)\ .* [:{{]$                           # opens a block,
                | return[ ]                                                # returns,
                | (?:function|fn|func)\ [\w =]+ \(                         # defines a function,
                | print(?:f|ln!?)? \( | [^\W\d]\w* \.\w+ \( )              # or calls one.
    | [{{;] \ * return[ ]                           # A block may stand on one line.
    | \w\) \ * (?: \{{\ *$ | =>\ \D )               # A body follows the parameters.
    | \ in\ range\(
    | (?:=|<-) \ * (?: np\.\w+ | function\ ? ) \(   # An array or a function gets a name.
    | {_PYTHON_FUNCTION} | {_GATE}
"""
# Without one of these or a call, no line is code. Looking for them is far quicker.
_SIGNS = ("def ", "printf", "import ", "return ", "lambda ", "for ", "func")
# In code, hex digits without their prefix are a name.
_NUMBER = rf"(?i)\b(?:0x{HEX_DIGITS}|0b[01]+|\d+(?:\.\d*)?(?:e[-+]?\d+)?|{TRUTH_WORD})\b"
_WORDS_OF_ROWS = r"(?i)\b(?:[a-fxyt]|in|out|input|output)\b"
_FEWEST_NUMBERS = 4


def has_python_function(text: str) -> bool:
    return ("def " in text or "lambda " in text) and bool(re.search(_PYTHON_FUNCTION, text, re.M))


def builds_a_circuit(text: str) -> bool:
    return bool(re.search(_GATE, text))


def first_line_of_code(text: str) -> int | None:
    r"""Return the number, from 0, of the first line that looks like code, or None if none does.

    >>> first_line_of_code("t = [0, 1]\nprint(t)"), first_line_of_code("f(0) = 1 for x = 0")
    (1, None)
    """
    if not any(sign in text for sign in _SIGNS) and text.count("(") == text.count("f("):
        return None
    found = re.search(_CODE, text)
    return found and text.count("\n", 0, found.start())


def has_rows(code: str) -> bool:
    """Tell whether a program holds a table outside a bracket of its own.

    The table may be the program's own printout, a statement for each x such as `case 0: return 2`,
    or a string that goes to `json.loads`.
    """
    if re.search(r"""= ?json\.loads\(['"]\[\d""", code):
        return True
    lines = [(re.sub(_NUMBER, "0", line), line) for line in code.split("\n")]
    shapes = Counter(" ".join(shape.split()) for shape, line in lines if not builds_a_circuit(line))
    # Two lines that each hold only a number are a printout already.
    printed = 2 if shapes["0"] > 1 else 0
    for shape, count in shapes.items():
        numbers = len(re.findall(r"\b0\b", shape))
        if numbers > 1 and count >= _FEWEST_NUMBERS:
            return True
        is_bare = not re.search(r"[^\W\d]", re.sub(_WORDS_OF_ROWS, "", shape))
        if is_bare and (numbers > 1 or "=" not in shape):
            printed += numbers * count
    return printed >= _FEWEST_NUMBERS
