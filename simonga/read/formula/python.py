"""Python's def and lambda as the definitions of a formula. The code is parsed, and never run."""

import ast
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from simonga.errors import SimongaError
from simonga.read.formula.script import Script, function_of, parameters_of
from simonga.read.formula.syntax import Branch, Definition, Let, Step, check
from simonga.read.source.code import OTHER_CODE
from simonga.read.source.comments import Statements

_ALLOWED = f"simonga reads only numbers, lists, def, =, if and return; {OTHER_CODE}"
_NESTED = f"this function stands inside other code, so move it to the top level; {OTHER_CODE}"
_SETS = f"the code may set or change what the function uses, and is never run; {OTHER_CODE}"


def parse_python(script: Script, stated: Statements) -> dict[str, Definition]:
    """Turn a script's function, and all that it uses, into the definitions of a formula.

    The function is renamed f. What the docstrings say goes to `stated`.
    """
    if script.function is None:
        raise _no_function(script)
    whole = Definition("", None, ast.Constant(0), script.text, 0, script.text)
    definitions: dict[str, Definition] = {}
    for statement in script.needed:
        for definition in _definitions(statement, whole):
            if definition.name in definitions or definition.name == "x":
                raise whole.error(statement, "conflict", f"{definition.name} is already defined")
            definitions[definition.name] = definition
    for node in filter(_is_docstring, ast.walk(script.module)):
        stated.take_prose(ast.unparse(node).replace("\\n", " "), getattr(node, "lineno", None))
    definitions["f"] = definitions.pop(script.function)
    try:
        check(definitions)
    except SimongaError as fault:
        fault.cause += f"; {OTHER_CODE}"
        raise
    return definitions


def _no_function(script: Script) -> SimongaError:
    if len(script.candidates) > 1:
        return SimongaError("ambiguous", "there are several functions; name the one to read f")
    inner = (n for n in ast.walk(script.module) if function_of(n) and n not in script.module.body)
    if node := next(inner, None):
        return SimongaError("syntax", _NESTED, getattr(node, "lineno", None))
    return SimongaError("syntax", f"no function here takes an x; {OTHER_CODE}")


def _definitions(statement: ast.stmt, whole: Definition) -> Iterator[Definition]:
    if not (found := function_of(statement)):
        if not (values := _assigned(statement)):
            raise whole.error(statement, "syntax", _SETS)
        yield from (replace(whole, name=name, body=body) for name, body in values.items())
        return
    name, signature, body = found
    for decorator in getattr(statement, "decorator_list", ()):
        cause = f"a decorator may change what {name} returns, so remove it; {OTHER_CODE}"
        raise whole.error(decorator, "syntax", cause)
    names = parameters_of(signature)
    given = tuple(names[: len(names) - len(signature.defaults)])
    # A parameter with a default is a constant, and s=s only repeats the one outside.
    pairs = zip(names[len(given) :], signature.defaults, strict=True)
    defaults = {name: value for name, value in pairs if getattr(value, "id", "") != name}
    read = {getattr(node, "id", "") for value in defaults.values() for node in ast.walk(value)}
    if len(set(names)) < len(names):
        raise whole.error(statement, "conflict", f"{name} names an argument twice")
    if not given or read & {*given} or signature.vararg or signature.kwarg or signature.kwonlyargs:
        raise whole.error(statement, "syntax", f"{name} must take plain parameters; {OTHER_CODE}")
    steps = [Let(defaults), *_steps(_with_lists_in_place(body, names), whole)]
    # Errors about the function as a whole point at its first line.
    place = ast.copy_location(ast.Constant(0), statement)
    yield replace(whole, name=name, parameters=given, body=place, steps=steps)


def _with_lists_in_place(body: list[ast.stmt], parameters: Sequence[str]) -> Iterator[ast.stmt]:
    """Yield a function's statements, with each local list of numbers moved to its look-ups.

    This applies to a list whose name is set once. Its assignment is dropped, and the look-ups in
    `body` are changed in place.
    """
    nodes = [node for statement in body for node in ast.walk(statement)]
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    once = {name for name, times in Counter(stored).items() if times == 1} - {*parameters}
    for statement in body:
        match statement:
            case ast.Assign([ast.Name(name)], ast.List(items) | ast.Tuple(items)) if name in once:
                if all(isinstance(item, ast.Constant) for item in items):
                    for node in (node for node in nodes if isinstance(node, ast.Subscript)):
                        if getattr(node.value, "id", "") == name:
                            node.value = statement.value
                    continue
        yield statement


def _steps(statements: Iterable[ast.stmt], whole: Definition) -> list[Step]:
    steps: list[Step] = []
    for statement in statements:
        match statement:
            case ast.If(test, body, orelse):
                steps.append(Branch(test, (_steps(body, whole), _steps(orelse, whole))))
            case ast.FunctionDef():
                raise whole.error(statement, "syntax", _NESTED)
            case ast.Return(ast.expr() as value):
                steps.append(value)
            case _ if values := _assigned(statement):
                steps.append(Let(values))
            case _ if not (_is_docstring(statement) or isinstance(statement, ast.Pass)):
                raise whole.error(statement, "syntax", _ALLOWED)
    return steps


def _assigned(statement: ast.stmt) -> dict[str, ast.expr] | None:
    """Return each name's new value if the statement only assigns to names, or else None."""
    match statement:
        case ast.Assign([ast.Name(name)], value):
            return {name: value}
        case ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
            return {name: value}
        case ast.AugAssign(ast.Name(name) as target, operator, value):
            old = ast.copy_location(ast.Name(name, ast.Load()), target)
            return {name: ast.copy_location(ast.BinOp(old, operator, value), statement)}
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
            names = [target.id for target in targets if isinstance(target, ast.Name)]
            if len(names) == len(targets) == len(values):
                return dict(zip(names, values, strict=True))
    return None


def _is_docstring(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str)
