"""These are the warnings that a script's function may not be the f that its author means.

>>> doubts_about(Script("def g(x): return x ^ 6\\nt = [min(x, x ^ 6) for x in range(8)]"), False)
['took the function g for f, though line 2 may make another; name the right function f']
"""

import ast
from collections.abc import Iterator
from dataclasses import replace

from simonga.names import VARIABLES_OF_F
from simonga.read.formula.script import Script, function_of, parameters_of
from simonga.read.program.indices import computed_indices
from simonga.read.program.showing import Holders, print_computes
from simonga.read.program.spelling import spelled


def doubts_about(script: Script, is_one_bit: bool) -> list[str]:
    """Warn if a script's other code suggests that its function is not the f that was meant.

    The list holds one warning, or none. `is_one_bit` says that the function gives only 0 and 1.
    """
    name = script.function or "f"
    results = _holders_of_results(script, name)
    if line := _line_that_computes(script, results):
        cure = "remove that line, or put it in a function and name that one f"
        return [f"read the function {name}, and not what line {line} computes with it; {cure}"]
    if line := _line_that_replaces_a_default(script, script.functions[name]):
        cure = "make the values that it passes the defaults"
        return [f"read the function {name} with its defaults, which line {line} replaces; {cure}"]
    if not script.is_named and (doubt := _doubt_about_a_guess(script, results, is_one_bit)):
        return [f"took the function {name} for f, though {doubt}; name the right function f"]
    return []


def _holders_of_results(script: Script, function: str) -> Holders:
    """Find the names that hold the function's results: its own, and those that collect values."""
    names, whole, loop_variables = {function}, {function}, set[str]()
    for node in (node for statement in script.others for node in ast.walk(statement.node)):
        match node:
            case ast.For(target) | ast.comprehension(target):
                loop_variables |= {n.id for n in ast.walk(target) if isinstance(n, ast.Name)}
            case ast.Assign(_, value) if collector := _collector(node, function):
                names.add(collector)
                if not isinstance(value, ast.Call):
                    whole.add(collector)
    return Holders(names, whole, loop_variables, computed_indices(script.text))


def _line_that_computes(script: Script, results: Holders) -> int | None:
    """Return the first line that does more with the results than collect, show or compare them."""
    for statement in script.others:
        pending: list[ast.AST] = [statement.node]
        while pending:
            match node := pending.pop():
                case ast.Assert() | ast.Expr(ast.Call(ast.Name("print"))):
                    # Whatever is printed beside a function that is named f, that is still f.
                    if script.function != "f" and print_computes(_arguments(node), results):
                        return node.lineno
                case ast.Name(name) if name in results.names and name in statement.uses:
                    return node.lineno
                case _ if not _collector(node, script.function):
                    pending += reversed(list(ast.iter_child_nodes(node)))
    return None


def _line_that_replaces_a_default(script: Script, signature: ast.arguments) -> int | None:
    names = parameters_of(signature)
    defaults = dict(zip(reversed(names), reversed(signature.defaults), strict=False))
    for statement in script.others:
        for call in (node for node in ast.walk(statement.node) if isinstance(node, ast.Call)):
            given = _passed(call, script.function, names)
            for name in given.keys() & defaults.keys():
                passed = script.resolved(given[name], statement)
                if spelled(passed) != spelled(script.resolved(defaults[name])):
                    return call.lineno
    return None


def _passed(call: ast.Call, function: str | None, names: list[str]) -> dict[str, ast.expr]:
    """Return the arguments that a call gives to the function, by the names of its parameters.

    A call such as partial(f, s=6) counts too, and a call of another function gives nothing.
    """
    called, passed = call.func, call.args
    if passed and "partial" in (getattr(called, "id", ""), getattr(called, "attr", "")):
        called, *passed = passed
    if getattr(called, "id", "") != function:
        return {}
    keywords = {keyword.arg or "**": keyword.value for keyword in call.keywords}
    if "**" in keywords or any(isinstance(part, ast.Starred) for part in passed):
        # What is unpacked may hold a value for any of them.
        return dict.fromkeys(names, call)
    return dict(zip(names, passed, strict=False)) | keywords


def _doubt_about_a_guess(script: Script, results: Holders, is_one_bit: bool) -> str | None:
    """Say why a function that is not named f may not be f, or return None if nothing says so.

    It may be a test of f, the oracle U_f, or only a helper.
    """
    if script.has_an_oracle and script.needs("oracle"):
        return "it calls the function oracle"
    if is_one_bit and _compares_calls(script):
        return "it compares calls, as a test would"
    holders = replace(results, names={*results.names, *results.loop_variables, *script.functions})
    unexplained = _lines_that_may_compute([statement.node for statement in script.others], holders)
    return next((f"line {line} may make another" for line in unexplained), None)


def _compares_calls(script: Script) -> bool:
    """Tell whether the function holds a comparison of calls, such as g(x) == g(x ^ s)."""
    for statement in script.needed:
        defined = function_of(statement)
        if not defined or defined[0] != script.function:
            continue
        for node in ast.walk(statement):
            match node:
                case ast.Compare(ast.Call(), _, [ast.Call(), *_]):
                    return True
    return False


def _lines_that_may_compute(statements: list[ast.stmt], holders: Holders) -> Iterator[int]:
    """Yield the lines that do more than import, set a plain number, or show and collect values."""
    for node in statements:
        match node:
            case ast.For() | ast.If() | ast.FunctionDef():
                yield from _lines_that_may_compute(node.body + getattr(node, "orelse", []), holders)
            case ast.Assign([ast.Subscript() | ast.Attribute(), *_]):
                yield node.lineno
            case ast.Assign([ast.Name(name)], ast.Constant(str(text))):
                if name in VARIABLES_OF_F and text[:1].isdigit():
                    yield node.lineno
            case ast.Assign() | ast.AnnAssign() | ast.Expr() | ast.Assert() | ast.Return():
                # Any call is judged, as one such as np.minimum makes a table without a loop.
                if print_computes(_arguments(node), holders, judges_any_call=True):
                    yield node.lineno
            case _ if not isinstance(node, ast.Import | ast.ImportFrom | ast.Pass):
                yield node.lineno


def _arguments(statement: ast.stmt) -> str:
    """Write what the statement prints, asserts or assigns as source text."""
    value = getattr(statement, "test", None) or getattr(statement, "value", None)
    match value:
        case ast.Call(ast.Name("print"), arguments, keywords):
            return ", ".join(map(spelled, [*arguments, *keywords]))
    return spelled(value) if value else ""


def _collector(node: ast.AST, function: str | None) -> str | None:
    """Return the name that a statement sets to f(x), or to a comprehension of f(x), or None."""
    match node:
        case ast.Assign([ast.Name(name)], value) if _is_plain_call(value, function):
            return name
    return None


def _is_plain_call(value: ast.expr, function: str | None) -> bool:
    match value:
        case ast.ListComp(elt=item) | ast.DictComp(value=item):
            return _is_plain_call(item, function)
        case ast.Call(ast.Name(name), [ast.Name() | ast.Constant()], []):
            return name == function
    return False
