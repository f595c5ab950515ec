"""Finding the function of a Python script, and the statements that it depends on."""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterable
from functools import cached_property

from simonga.errors import SimongaError
from simonga.read.formula.syntax import BUILT_IN

# These only read a list that they are given.
_READERS = {"print", "len", "sorted", "list", "tuple", "set", "sum", "min", "max", "enumerate"}
# With these, code can change a name without writing it.
_BACK_DOORS = {"exec", "eval", "globals", "locals", "vars", "setattr"}
_HARMLESS_ATTRIBUTES = ("__name__", "__init__", "__doc__", "__version__", "__file__")


class Statement:
    """A statement at the top of a script, with the script's names that it `binds` and `uses`."""

    def __init__(self, node: ast.stmt) -> None:
        self.node, self._nodes = node, list(ast.walk(node))
        function, nodes = function_of(node), self._nodes
        hints = [getattr(part, key, None) for part in nodes for key in ("annotation", "returns")]
        unseen = {part for hint in filter(None, hints) for part in ast.walk(hint)}
        own = {part.arg for part in nodes if isinstance(part, ast.arg)}
        # The variable of a comprehension is not seen outside it.
        loops = [part.target for part in nodes if isinstance(part, ast.comprehension)]
        targets = {part for loop in loops for part in ast.walk(loop)}
        bound = {name for part in nodes if part not in targets for name in _bound_by(part)}
        loaded = _names(part for part in nodes if part not in unseen and _is_load(part))
        if function or isinstance(node, ast.ClassDef):
            shared = {name for part in nodes if isinstance(part, ast.Global) for name in part.names}
            defaults = function[1].defaults if function else []
            self.binds = {function[0] if function else getattr(node, "name", ""), *shared}
            self.uses = loaded - (own | bound | _names(targets)) | loaded & shared
            self.uses |= _names(part for value in defaults for part in ast.walk(value))
        else:
            self.binds, self.uses = bound, loaded - _names(targets)

    @property
    def makes_a_list(self) -> bool:
        return not function_of(self.node) and any(isinstance(n, ast.List) for n in self._nodes)

    def could_change(self, lists: set[str], first_line: int) -> bool:
        """Tell whether this statement could change one of these lists, or set names unseen.

        It could if it hands a list to other code, uses a back door such as `exec`, or imports *
        after the `first_line`.
        """
        for node in self._nodes:
            match node:
                case ast.ImportFrom(names=[ast.alias("*")]) if node.lineno > first_line:
                    return True
                case ast.Attribute(attr=name) if name.startswith("__"):
                    if name not in _HARMLESS_ATTRIBUTES:
                        return True
        only_read = {part for node in self._nodes for part in _read_by(node)}
        handed_on = _names(node for node in self._nodes if node not in only_read)
        return bool(self.uses & (_BACK_DOORS | lists & handed_on))


class Script:
    """A parsed Python script, with the function in it that is taken for f.

    `function` is the name f, or else that of the one function that no other calls, or None. The
    `candidates` for it are the functions that take a parameter.

    >>> script = Script("import os\\ns = 6\\ndef oracle(x): return x ^ s\\nprint(oracle(1))")
    >>> script.function, [statement.lineno for statement in script.needed]
    ('oracle', [2, 3])
    """

    def __init__(self, text: str, is_n_given: bool = False) -> None:
        self.text, self.module = _parsed(text)
        self._is_n_given = is_n_given
        self._statements = list(map(Statement, self.module.body))
        self._binders: dict[str, list[Statement]] = {}
        for statement in self._statements:
            for name in statement.binds:
                self._binders.setdefault(name, []).append(statement)
        self.functions = {f[0]: f[1] for f in map(function_of, self.module.body) if f}
        self.candidates = [name for name, takes in self.functions.items() if parameters_of(takes)]
        used = (s.uses - s.binds for name in self.candidates for s in self._binders[name])
        called = self._reach(set().union(*used))
        uncalled = [name for name in self.candidates if name not in called]
        choices = ["f"] if "f" in self.functions else uncalled
        self.function = choices[0] if len(choices) == 1 else None

    @property
    def is_named(self) -> bool:
        """Tell whether the function's name, f or oracle, says that it is the one to read."""
        return self.function == "f" or (self.function == "oracle" and self.has_an_oracle)

    @property
    def has_an_oracle(self) -> bool:
        """Tell whether a function named oracle needs one argument, as f does and U_f does not."""
        oracle = self.functions.get("oracle")
        return oracle is not None and len(parameters_of(oracle)) - len(oracle.defaults) == 1

    @cached_property
    def needed(self) -> list[ast.stmt]:
        """List the statements that the function depends on.

        Those bind a name that the function uses, or could change one of its lists.
        """
        sizes = [name for name in "nm" if self._is_a_plain_size(name)]
        names = self._reach({self.function or "f", *sizes})
        binders = {statement for name in names for statement in self._binders.get(name, ())}
        lists = {
            name for statement in binders if statement.makes_a_list for name in statement.binds
        }
        first = min((statement.node.lineno for statement in binders), default=0)
        return [
            statement.node
            for statement in self._statements
            if statement in binders or statement.could_change(lists, first)
        ]

    @cached_property
    def others(self) -> list[Statement]:
        """List the statements that the function does not depend on."""
        needed = set(self.needed)
        return [statement for statement in self._statements if statement.node not in needed]

    def needs(self, name: str) -> bool:
        """Tell whether the function, or code that it depends on, uses this name.

        The empty name stands for a list that has none. Such a list may be written inside the
        function, so the answer for it is yes whenever there is a function.
        """
        if self.function is None or not name:
            return self.function is not None
        return any(name in _names(ast.walk(statement)) for statement in self.needed)

    def looks_up(self, name: str) -> bool:
        """Tell whether some function returns this list's entry for its parameter, as T[x] is."""
        for _, signature, body in filter(None, map(function_of, self.module.body)):
            for node in (node for statement in body for node in ast.walk(statement)):
                match node:
                    case ast.Return(ast.Call(ast.Name("int"), [value])) | ast.Return(value):
                        if _is_entry(value, name, parameters_of(signature)):
                            return True
        return False

    def resolved(self, value: ast.expr, within: Statement | None = None) -> ast.expr:
        """Replace a name that the script sets once by its value, and return anything else as it is.

        A name that is local to the function `within` is not replaced.
        """
        name = getattr(value, "id", "")
        if within and name not in within.uses:
            return value
        return self._value_of(name) or value

    def _value_of(self, name: str) -> ast.expr | None:
        """Return the expression that a name is set to, or None unless it is set just once."""
        binders = self._binders.get(name, [])
        match binders[0].node if len(binders) == 1 else None:
            case ast.Assign([ast.Name()], value) | ast.AnnAssign(value=ast.expr() as value):
                return value
        return None

    def _reach(self, names: set[str]) -> set[str]:
        """Return these names, and all the names that their definitions use in turn.

        The definition of n is not followed if the option -n replaces it.
        """
        reached, pending = set[str](), list(names)
        while pending:
            if (name := pending.pop()) not in reached and not (name == "n" and self._is_n_given):
                reached.add(name)
                pending += [used for s in self._binders.get(name, ()) for used in s.uses]
        return reached

    def _is_a_plain_size(self, name: str) -> bool:
        """Tell whether n or m is set just once, and without calling an unknown function.

        Otherwise the name may mean anything.
        """
        match [statement.node for statement in self._binders.get(name, ())]:
            case [ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value)]:
                calls = (node.func for node in ast.walk(value) if isinstance(node, ast.Call))
                return {getattr(call, "id", "") for call in calls} <= {*self.functions, *BUILT_IN}
        return False


def function_of(node: ast.AST) -> tuple[str, ast.arguments, list[ast.stmt]] | None:
    """Return the name, parameters and body of a def or a lambda, or None for other statements."""
    match node:
        case ast.FunctionDef():
            return node.name, node.args, node.body
        case ast.Expr(value=ast.Lambda() as function):
            return "f", function.args, [ast.Return(function.body)]
        case (
            ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function)
            | ast.AnnAssign(target=ast.Name(id=name), value=ast.Lambda() as function)
        ):
            return name, function.args, [ast.Return(function.body)]
    return None


def parameters_of(signature: ast.arguments) -> list[str]:
    return [argument.arg for argument in signature.posonlyargs + signature.args]


def _is_entry(value: ast.expr | None, name: str, parameters: list[str]) -> bool:
    match value:
        case ast.Subscript(ast.Name(listed), ast.Name(index)):
            return listed == name and [index] == parameters[:1]
    return False


def _parsed(text: str) -> tuple[str, ast.Module]:
    """Parse Python source, and return the text that was parsed with its tree.

    The source may be as it is pasted from a page: indented, or between code fences.
    """
    text = textwrap.dedent(re.sub(r"(?m)^[ \t]*```.*", "", text))
    try:
        with warnings.catch_warnings(action="ignore"):
            return text, ast.parse(text)
    except SyntaxError as fault:
        raise SimongaError("syntax", f"this is not Python: {fault.msg}", fault.lineno) from None
    except (RecursionError, MemoryError, ValueError):
        raise SimongaError("limit", "this is too long or nests too deeply") from None


def _names(nodes: Iterable[ast.AST]) -> set[str]:
    return {node.id for node in nodes if isinstance(node, ast.Name)}


def _is_load(node: ast.AST) -> bool:
    return isinstance(getattr(node, "ctx", None), ast.Load)


def _bound_by(node: ast.AST) -> list[str]:
    """List the names to which this node gives a value.

    An attribute counts too, as it may be an attribute of the script itself.
    """
    match node:
        case ast.Name(name) | ast.Attribute(_, name) if not _is_load(node):
            return [name]
        case ast.alias(name, other):
            return [other or name.partition(".")[0]]
        case ast.Global(names):
            return names
    # Definitions, except clauses and the patterns of a match all hold a name.
    return list(filter(None, [getattr(node, "name", None), getattr(node, "rest", None)]))


def _read_by(node: ast.AST) -> list[ast.expr]:
    """List the parts of this node that it is known only to read, as a look-up or a loop does."""
    match node:
        case ast.Subscript(value, ctx=ast.Load()) | ast.FormattedValue(value):
            return [value]
        case ast.For(iter=value) | ast.comprehension(iter=value):
            return [value]
        case ast.Compare(left, _, rights):
            return [left, *rights]
        case ast.Call(ast.Name(name), arguments) if name in _READERS:
            return arguments
    return []
