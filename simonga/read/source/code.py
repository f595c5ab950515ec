"""Telling source code from a table, so that its stray numbers are never taken for one."""

import re
from collections import Counter

OTHER_CODE = "for other code, call simonga.TruthTable.from_function(f, n) in Python"

_PYTHON_FUNCTION = r"(?m)^[ \t]*def \w+ ?\(|(?:^|[=;])[ \t]*lambda +\w[^:\n]{0,200}:"
_GATE = r"(?i:\.(?:h|x|cx|cnot|ccx|cz|measure)|\b(?:QuantumCircuit|cx|cnot|ccx))\("
_STATEMENT = (
    r"(?m)^[ \t]*(?:import [\w.]+(?:$|[,;]| as )|from [\w.]+ import |(?:class|for|while) .*[:{]$"
    r"|return |(?:function|fn|func) [\w =]+\(|print(?:f|ln!?)?\(|[^\W\d]\w*\.\w+\()"
    r"|[{;] *return |\w\) *(?:\{ *$|=> \D)| in range\(|(?:=|<-) *(?:np\.\w+|function ?)\("
)
# Without one of these or a call, no line is code. Looking for them is far quicker.
_SIGNS = ("def ", "printf", "import ", "return ", "lambda ", "for ", "func")
_NUMBER = r"(?i)\b(?:0x[\da-f]+|0b[01]+|\d+(?:\.\d*)?(?:e[-+]?\d+)?|true|false)\b"
_WORDS_OF_ROWS = r"(?i)\b(?:[a-fxyt]|in|out|input|output)\b"
_FEWEST_NUMBERS = 4


def has_python_function(text: str) -> bool:
    return ("def " in text or "lambda " in text) and bool(re.search(_PYTHON_FUNCTION, text))


def builds_a_circuit(text: str) -> bool:
    return bool(re.search(_GATE, text))


def first_line_of_code(text: str) -> int | None:
    """Counted from 0."""
    if not any(sign in text for sign in _SIGNS) and text.count("(") == text.count("f("):
        return None
    found = re.search(f"{_STATEMENT}|{_PYTHON_FUNCTION.removeprefix('(?m)')}|{_GATE}", text)
    return found and text.count("\n", 0, found.start())


def has_rows(code: str) -> bool:
    """Whether it holds its own printout, or a statement for each row, as in case 0: return 2."""
    if re.search(r"""= ?json\.loads\(['"]\[\d""", code):
        return True
    lines = [(re.sub(_NUMBER, "0", line), line) for line in code.split("\n")]
    shapes = Counter(" ".join(shape.split()) for shape, line in lines if not builds_a_circuit(line))
    printed = 2 * (shapes["0"] > 1)
    for shape, count in shapes.items():
        numbers = len(re.findall(r"\b0\b", shape))
        if numbers > 1 and count >= _FEWEST_NUMBERS:
            return True
        is_bare = not re.search(r"[^\W\d]", re.sub(_WORDS_OF_ROWS, "", shape))
        printed += numbers * count * (is_bare and (numbers > 1 or "=" not in shape))
    return printed >= _FEWEST_NUMBERS
