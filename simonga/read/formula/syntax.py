"""Cutting a formula into definitions, each a tree of the few allowed kinds of node."""

import ast
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from simonga.errors import Code, SimongaError, counted, quote

# Each built-in function has the fewest and the most arguments that it takes.
BUILT_IN = {
    "min": (2, 1000),
    "max": (2, 1000),
    "popcount": (1, 1),
    "parity": (1, 1),
    "rotl": (3, 3),
}
INPUT_BIT = re.compile(r"x(0|[1-9][0-9]{0,3})")

_LEFT_SIDE = re.compile(r"\s*([^\W\d]\w*)\s*(?:\(((?:\s*[^\W\d]\w*\s*,?)++)\))?\s*=(?!=)")
_LIST_OF_VALUES = re.compile(r"[\s\[({'\"]*(?:(?:0x)?[\da-fA-F.]++[\s,:'\"]*+){2,}+[\])}\s]*")
_NODES = (
    *(ast.BinOp, ast.BitXor, ast.BitAnd, ast.BitOr, ast.LShift, ast.RShift),
    *(ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod, ast.Pow),
    *(ast.UnaryOp, ast.Invert, ast.USub, ast.UAdd, ast.Not, ast.BoolOp, ast.And, ast.Or),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.IfExp),
    *(ast.Constant, ast.Name, ast.Load, ast.Call, ast.Subscript, ast.List, ast.Tuple),
)
_CURES: dict[type, str] = {
    ast.Div: "write // to divide whole numbers",
    ast.Dict: "write the values as a list, in the order of their keys",
}


@dataclass(frozen=True)
class Let:
    """A step of a function that gives values to one or more names, all at once."""

    values: dict[str, ast.expr]


@dataclass(frozen=True)
class Branch:
    """A step of a function that is an `if`, with its steps for true and for false."""

    test: ast.expr
    arms: tuple[Sequence["Step"], Sequence["Step"]]


# An expression among the steps of a function is returned.
Step = Let | Branch | ast.expr


@dataclass(frozen=True, eq=False)
class Definition:
    """One named value, list or function of a formula.

    It has an expression as its `body`, or has `steps` if it is a function in Python. Its `source`
    begins at `start` in the whole `text`.
    """

    name: str
    parameters: tuple[str, ...] | None
    body: ast.expr
    source: str
    start: int
    text: str
    steps: Sequence[Step] = ()

    @cached_property
    def every_step(self) -> list[Step]:
        steps = list(self.steps or [self.body])
        for step in steps:
            steps += [*step.arms[0], *step.arms[1]] if isinstance(step, Branch) else []
        return steps

    @cached_property
    def local_names(self) -> set[str]:
        lets = (step for step in self.every_step if isinstance(step, Let))
        return {*(self.parameters or ()), *(name for let in lets for name in let.values)}

    @property
    def is_list(self) -> bool:
        return self.parameters is None and isinstance(self.body, ast.List | ast.Tuple)

    def nodes(self) -> Iterator[ast.AST]:
        return (node for tree in _expressions(self) for node in ast.walk(tree))

    def source_as_written(self) -> str:
        """Return the source, with a blank for each ^ that the user wrote as a circled plus."""

        def as_written(caret: re.Match[str]) -> str:
            return "^" if self.text.startswith("^", self.start + caret.start()) else " "

        return re.sub(r"\^", as_written, self.source)

    def text_of(self, node: ast.expr | ast.stmt) -> str:
        last = _offset(self.source, node.end_lineno or 1, node.end_col_offset or 0)
        return " ".join(self.text[self._place(node) : self.start + last].split())

    def error(self, node: ast.expr | ast.stmt, code: Code, cause: str) -> SimongaError:
        cause = f"in {quote(self.text_of(node))}, {cause}"
        return _error_at(self.text, self._place(node), code, cause)

    def _place(self, node: ast.expr | ast.stmt) -> int:
        return self.start + _offset(self.source, node.lineno, node.col_offset)


def is_formula(head: str) -> bool:
    """Tell whether the text is nothing but definitions, of which one gives f as an expression."""
    sides = [(_LEFT_SIDE.match(piece), piece) for _, piece in _statements(head)]
    bodies = [piece[side.end() :] for side, piece in sides if side and side[1] == "f" and side[2]]
    is_table = bodies and _LIST_OF_VALUES.fullmatch(bodies[0]) and re.search(r"\d", bodies[0])
    # Rows such as x=0 y=1, or f = [...], make the formula their title.
    names = [side and side[1] for side, _ in sides]
    is_titled = names.count("x") > 1 or names.count("f") > 1
    return len(bodies) == 1 and all(names) and not is_table and not is_titled


def parse(text: str) -> dict[str, Definition]:
    """Parse a formula into its definitions by name, and refuse what a formula may not hold.

    A bare expression defines f(x).
    """
    definitions: dict[str, Definition] = {}
    for start, piece in _statements(text):
        name, parameters, body = "f", ("x",), piece
        if side := _LEFT_SIDE.match(piece):
            name, body = side[1], piece[side.end() :]
            parameters = tuple(re.findall(r"\w+", side[2])) if side[2] else None  # type: ignore[assignment]
        if name in definitions or name in BUILT_IN or name == "x":
            raise _error_at(text, start, "conflict", f"{quote(name)} is already defined")
        if parameters and len(set(parameters)) < len(parameters):
            raise _error_at(text, start, "conflict", f"{quote(name)} names an argument twice")
        # The added bracket stands where the character before the body does.
        source, at = f"({body}\n)", start + len(piece) - len(body) - 1
        definitions[name] = Definition(name, parameters, _tree(source, at, text), source, at, text)
    check(definitions)
    return definitions


def check(definitions: dict[str, Definition]) -> None:
    if "f" not in definitions or not definitions["f"].parameters:
        raise SimongaError("syntax", "the formula does not define f(x)")
    for definition in definitions.values():
        _check(definition, definitions)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Yield each statement of a formula, with the place in the text where it starts.

    Inside brackets, a statement goes on over the end of a line.
    """
    text = re.sub("#.*", lambda comment: " " * len(comment[0]), text)
    text = text.replace("\N{CIRCLED PLUS}", "^") + "\n"
    start = depth = 0
    for mark in re.finditer(r"[][(){};\n]", text):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if (mark[0] in ";\n" and depth <= 0) or mark.end() == len(text):
            if (piece := text[start : mark.start()]).strip():
                yield start + len(piece) - len(piece.lstrip()), piece.strip()
            start, depth = mark.end(), 0


def _tree(source: str, start: int, text: str) -> ast.expr:
    opened = []
    for bracket in re.finditer(r"[][(){}]", source[1:-1]):
        if bracket[0] in "([{":
            opened.append(bracket.end())
        elif not opened or not opened.pop():
            raise _error_at(text, start + bracket.end(), "syntax", "this bracket was never opened")
    if opened:
        raise _error_at(text, start + opened[-1], "syntax", "this bracket is never closed")
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source, mode="eval").body
    except SyntaxError as fault:
        lines = source.split("\n")[: (fault.lineno or 1) - 1]
        place = min(sum(map(len, lines)) + len(lines) + (fault.offset or 1) - 1, len(source) - 2)
        cause = (
            "this is no expression; operators are written as in Python, such as ^ for XOR "
            "and % for mod"
        )
        if "leading zeros" in fault.msg:
            cause = "a number has no leading zeros; write bits as 0b011"
        elif "nested" in fault.msg or "limit" in fault.msg:
            raise _error_at(
                text, start + max(place, 1), "limit", "this is too long or nests too deeply"
            ) from None
        raise _error_at(text, start + max(place, 1), "syntax", cause) from None
    except (RecursionError, MemoryError, ValueError):
        raise _error_at(text, start + 1, "limit", "this is too long or nests too deeply") from None


def _check(definition: Definition, definitions: dict[str, Definition]) -> None:
    """Refuse what can be seen to be wrong without an x, also in a branch that is never taken."""
    # A list, a tuple or the name of a function may stand only in these places.
    allowed = set[ast.AST](_tuples_of_bits(definition) if definition is definitions["f"] else ())
    if definition.is_list:
        allowed.add(definition.body)
    for node in definition.nodes():
        if not isinstance(node, ast.expr):
            continue
        if isinstance(node, ast.Call):
            allowed.add(node.func)
        if isinstance(node, ast.Subscript):
            allowed.add(node.value)
        if cause := _fault_of(node, node in allowed, definition.local_names, definitions):
            raise definition.error(node, "syntax", cause)


def _fault_of(
    node: ast.expr, is_allowed: bool, local: set[str], definitions: dict[str, Definition]
) -> str | None:
    operator = getattr(node, "op", node)
    if not all(isinstance(part, _NODES) for part in (node, operator, *getattr(node, "ops", ()))):
        return _CURES.get(type(operator), "this has no place in a formula")
    match node:
        case ast.Constant(str()):
            return "only whole numbers are allowed, and x is a number too; write bits as in 0b010"
        case ast.Constant(value) if not isinstance(value, int):
            return "only whole numbers are allowed"
        case ast.Call():
            return _fault_of_call(node, local, definitions)
        case ast.Subscript(listed) if not _is_a_list(listed, local, definitions):
            return "only a list takes an index; the bits of x are x1, x2, ..."
        case ast.List(items) | ast.Tuple(items) if not (is_allowed and items):
            return "a list needs a name or an index, and a tuple of bits must be the value of f"
        case ast.Name(name) if not is_allowed and name not in local:
            return _fault_of_name(name, definitions)
    return None


def _is_a_list(node: ast.expr, local: set[str], definitions: dict[str, Definition]) -> bool:
    if isinstance(node, ast.Name):
        return node.id not in local and node.id in definitions and definitions[node.id].is_list
    return isinstance(node, ast.List | ast.Tuple)


def _fault_of_name(name: str, definitions: dict[str, Definition]) -> str | None:
    known = definitions.get(name)
    if known and (known.parameters or known.is_list):
        return "a function needs its arguments, and a list an index"
    if not known and name not in ("x", "n") and not INPUT_BIT.fullmatch(name):
        return "this name is not defined"
    return None


def _expressions(definition: Definition) -> Iterator[ast.expr]:
    for step in definition.every_step:
        if isinstance(step, Let):
            yield from step.values.values()
        else:
            yield step.test if isinstance(step, Branch) else step


def _tuples_of_bits(definition: Definition) -> list[ast.Tuple]:
    found, pending = [], list(definition.every_step)
    while pending:
        node = pending.pop()
        pending += [node.body, node.orelse] if isinstance(node, ast.IfExp) else []
        found += [node] if isinstance(node, ast.Tuple) else []
    return found


def tuple_width(definition: Definition) -> int:
    """Return the length of the longest tuple of bits that f can give, or 0 if it gives none."""
    return max((len(node.elts) for node in _tuples_of_bits(definition)), default=0)


def _fault_of_call(
    call: ast.Call, local: set[str], definitions: dict[str, Definition]
) -> str | None:
    name = getattr(call.func, "id", "")
    parameters = definitions[name].parameters if name in definitions else None
    if name in local or not (parameters or name in BUILT_IN):
        return f"there is no such function; define it, or use {', '.join(BUILT_IN)}"
    fewest, most = (len(parameters),) * 2 if parameters else BUILT_IN[name]
    if call.keywords or not fewest <= len(call.args) <= most:
        more = " or more" if most > fewest else ""
        return f"{name} takes {counted(fewest, 'argument')}{more}, without names"
    return None


def _offset(source: str, line: int, column: int) -> int:
    """Turn a line and a column from Python's parser into a place in the source.

    The parser counts its columns in bytes.
    """
    lines = source.split("\n")
    return (
        sum(map(len, lines[: line - 1]))
        + line
        - 1
        + len(lines[line - 1].encode()[:column].decode())
    )


def _error_at(text: str, place: int, code: Code, cause: str) -> SimongaError:
    place = max(place, 0)
    column = place - text.rfind("\n", 0, place)
    return SimongaError(code, f"column {column}: {cause}", text.count("\n", 0, place) + 1)
