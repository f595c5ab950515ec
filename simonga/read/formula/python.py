"""Python's def and lambda as the definitions of a formula. The code is parsed, and never run."""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from simonga.errors import SimongaError
from simonga.read.formula.syntax import Branch, Definition, Let, Step, check
from simonga.read.source.code import OTHER_CODE
from simonga.read.source.comments import Statements

_ALLOWED = f"simonga reads only numbers, lists, def, =, if and return; {OTHER_CODE}"


@contextmanager
def within_the_stack() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise SimongaError("limit", "the code nests too deeply") from None


@within_the_stack()
def parse_python(text: str, stated: Statements) -> dict[str, Definition]:
    """The function to read is f, or else the only one that nothing calls."""
    text, module = module_of(text)
    whole = Definition("", None, ast.Constant(0), text, 0, text)
    definitions: dict[str, Definition] = {}
    for statement in module.body:
        for definition in _definitions(statement, whole):
            if definition.name in definitions or definition.name == "x":
                raise whole.error(statement, "conflict", f"{definition.name} is already defined")
            definitions[definition.name] = definition
    for node in filter(_is_docstring, nodes := list(ast.walk(module))):
        stated.take_prose(ast.unparse(node).replace("\\n", " "), getattr(node, "lineno", None))
    if "f" not in definitions:
        called = {getattr(node.func, "id", "") for node in nodes if isinstance(node, ast.Call)}
        uncalled = [d for name, d in definitions.items() if d.parameters and name not in called]
        if len(uncalled) != 1:
            raise SimongaError("ambiguous", "there are several functions; name the one to read f")
        definitions["f"] = definitions.pop(uncalled[0].name)
    try:
        check(definitions)
    except SimongaError as fault:
        fault.cause += f"; {OTHER_CODE}"
        raise
    return definitions


def module_of(text: str) -> tuple[str, ast.Module]:
    """Also as it is pasted from a page: indented, or between code fences."""
    text = textwrap.dedent(re.sub(r"(?m)^[ \t]*```.*", "", text))
    try:
        with warnings.catch_warnings(action="ignore"):
            return text, ast.parse(text)
    except SyntaxError as fault:
        raise SimongaError("syntax", f"this is not Python: {fault.msg}", fault.lineno) from None
    except (RecursionError, MemoryError, ValueError):
        raise SimongaError("limit", "this is too long or nests too deeply") from None


def function_of(node: ast.AST) -> tuple[str, ast.arguments, list[ast.stmt]] | None:
    """The name, the parameters and the body, if the statement defines a function."""
    match node:
        case ast.FunctionDef(decorator_list=[]):
            return node.name, node.args, node.body
        case ast.Expr(value=ast.Lambda() as function):
            return "f", function.args, [ast.Return(function.body)]
        case (
            ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function)
            | ast.AnnAssign(target=ast.Name(id=name), value=ast.Lambda() as function)
        ):
            return name, function.args, [ast.Return(function.body)]
    return None


def _definitions(statement: ast.stmt, whole: Definition) -> Iterator[Definition]:
    if not (found := function_of(statement)):
        for step in _steps([statement], whole):
            if not isinstance(step, Let):
                raise whole.error(statement, "syntax", _ALLOWED)
            yield from (replace(whole, name=name, body=body) for name, body in step.values.items())
        return
    name, signature, body = found
    names = [argument.arg for argument in signature.posonlyargs + signature.args]
    given = tuple(names[: len(names) - len(signature.defaults)])
    # A parameter with a default is a constant, and s=s only repeats the one outside.
    pairs = zip(names[len(given) :], signature.defaults, strict=True)
    defaults = {name: value for name, value in pairs if getattr(value, "id", "") != name}
    read = {getattr(node, "id", "") for value in defaults.values() for node in ast.walk(value)}
    if not given or read & {*given} or signature.vararg or signature.kwarg or signature.kwonlyargs:
        raise whole.error(statement, "syntax", f"{name} must take plain parameters; {OTHER_CODE}")
    steps = [Let(defaults), *_steps(_with_lists_in_place(body, names), whole)]
    # Errors about the function as a whole point at its first line.
    place = ast.copy_location(ast.Constant(0), statement)
    yield replace(whole, name=name, parameters=given, body=place, steps=steps)


def _with_lists_in_place(body: list[ast.stmt], parameters: Sequence[str]) -> Iterator[ast.stmt]:
    """Without the lists of numbers that the function names once. Each look-up holds its own."""
    nodes = [node for statement in body for node in ast.walk(statement)]
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    once = {name for name in stored if stored.count(name) == 1} - {*parameters}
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
                returns = any(isinstance(node, ast.Return) for node in ast.walk(statement))
                steps.append(Branch(test, (_steps(body, whole), _steps(orelse, whole)), returns))
            case ast.Return(ast.expr() as value):
                steps.append(value)
            case _ if values := _assigned(statement):
                steps.append(Let(values))
            case _ if not (_is_docstring(statement) or isinstance(statement, ast.Pass)):
                raise whole.error(statement, "syntax", _ALLOWED)
    return steps


def _assigned(statement: ast.stmt) -> dict[str, ast.expr] | None:
    """The new value of each name, if the statement only assigns to names."""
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
