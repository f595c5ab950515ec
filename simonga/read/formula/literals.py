"""Whether a list or a dict that a Python program writes out is the whole function."""

import ast
import re

from simonga.errors import SimongaError
from simonga.read.formula.python import function_of, module_of, within_the_stack

# What may turn x into the key of a look-up, as in table[format(x, "03b")].
_CONVERSIONS = {"format", "str", "int", "bin", "zfill", "tuple", "get"}
_KEEPS_VALUES = r"(?i)(?:array|list|tuple|bytes|dict|tensor|series|frame|matrix|table|values|box)$"
_CHANGES = r"{0}\.(?:reverse|sort|append|extend|insert|pop|remove|update)\(|.*shuffle\({0}\b"


@within_the_stack()
def defines_another_f(text: str, table: str) -> bool:
    """Whether the code defines f, and f does more than look x up in the `table` of this name."""
    functions = filter(None, map(function_of, _nodes(text)))
    bodies = [statement for name, _, body in functions if name == "f" for statement in body]
    nodes = [node for statement in bodies for node in ast.walk(statement)]
    calls = [ast.unparse(n.func).rpartition(".")[2] for n in nodes if isinstance(n, ast.Call)]
    items = [n for n in nodes if isinstance(n, ast.Subscript) and ast.unparse(n.slice) != "2:"]
    is_look_up = len(items) + calls.count("get") == 1 and _CONVERSIONS.issuperset(calls)
    is_look_up &= not table or table in (getattr(node, "id", "") for node in nodes)
    computing = ast.operator | ast.unaryop | ast.For | ast.While | ast.If | ast.IfExp
    return bool(bodies) and (not is_look_up or any(isinstance(n, computing) for n in nodes))


@within_the_stack()
def changes(text: str, table: str) -> bool:
    """Whether the code gives this name other values than those that are written out."""
    nodes = _nodes(text)
    stores = [n for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store | ast.Del)]
    stores = [node for node in stores if re.match(rf"{table}\b", ast.unparse(node))]
    calls = (ast.unparse(node) for node in nodes if isinstance(node, ast.Call))
    if len(stores) > 1 or any(re.match(_CHANGES.format(table), call) for call in calls):
        return True
    for node in nodes:
        match node:
            case ast.Assign([target], value) | ast.AnnAssign(target, _, value) if target in stores:
                return not _is_literal(value)
    return False


def _is_literal(value: ast.expr | None) -> bool:
    match value:
        case ast.Call(function, [first, *_]) if re.search(_KEEPS_VALUES, ast.unparse(function)):
            return _is_literal(first)
    return isinstance(value, ast.List | ast.Tuple | ast.Dict)


def _nodes(text: str) -> list[ast.AST]:
    """None if the text is in another language."""
    try:
        return list(ast.walk(module_of(text)[1]))
    except SimongaError:
        return []
