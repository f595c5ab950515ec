"""Evaluating a formula's trees for many x at once. A branch sees only the x that take it."""

import ast
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial, reduce
from typing import NamedTuple

import numpy as np

from simonga.bits import Integers
from simonga.errors import SimongaError, quote
from simonga.limits import MAX_FORMULA_STEPS, MAX_FORMULA_WORK
from simonga.read.formula import integers
from simonga.read.formula.integers import ArithmeticFault, Exact, binary, require
from simonga.read.formula.syntax import INPUT_BIT, Definition, Let, Step

_COMPARISONS: dict[type, np.ufunc] = {
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
}
# A Python integer costs this many times a machine word, and more as it grows.
_OBJECT_COST = 64


@dataclass(frozen=True)
class _Scope:
    """The values that a formula's names have within one definition, for some of the x.

    `x` is None for what must not depend on x.

    `known` holds the definitions that depend on x, once computed. `unset` marks the x for which
    a name among the `arguments` has no value yet.
    """

    definition: Definition
    x: Exact | None
    arguments: dict[str, Exact] = field(default_factory=dict)
    known: dict[str, Exact] = field(default_factory=dict)
    unset: dict[str, Exact] = field(default_factory=dict)

    def only(self, rows: Integers) -> "_Scope":
        arguments, known, unset = (
            {name: value.only(rows) for name, value in values.items()}
            for values in (self.arguments, self.known, self.unset)
        )
        return _Scope(self.definition, self.x and self.x.only(rows), arguments, known, unset)


class _Path(NamedTuple):
    """The x that have taken the same branches of a function, with their places among all x."""

    scope: _Scope
    rows: Integers

    def only(self, rows: Integers) -> "_Path":
        return _Path(self.scope.only(rows), self.rows[rows])


class Evaluator:
    """An evaluator of a formula's definitions, for many x at once.

    x has `n` bits. The name n has the value `stated_n`, which may count something else. Without
    those two, only a `number` can be asked for, such as n itself.
    """

    def __init__(
        self,
        definitions: dict[str, Definition],
        *,
        n: int | None = None,
        stated_n: int | None = None,
    ) -> None:
        self._definitions, self._n, self._stated_n = definitions, n, stated_n
        self._constants: dict[ast.expr, Exact] = {}
        # These are the decimal numbers that look like a mask of n bits, and those of them that x
        # was XORed with.
        self._like_masks: dict[int, int] = {}
        self.decimal_masks: set[int] = set()
        self._active: list[str] = []
        self._steps, self._work_left = 0, MAX_FORMULA_WORK

    def number(self, name: str) -> int:
        """Evaluate a name that does not depend on x, such as n or m."""
        definition = self._definitions[name]
        if definition.parameters or definition.is_list:
            raise definition.error(definition.body, "syntax", f"{name} must be a number of bits")
        value = self._enter(_Scope(definition, None))
        if abs(number := int(value.array[0])) >> 32:
            raise definition.error(definition.body, "limit", f"{name} is far past its limit")
        return number

    def outputs(self, x: Integers, most_bits: int) -> Integers:
        """Evaluate f for these x.

        They get only their share of the limit on work, so that a refusal comes early.
        """
        assert self._n
        self._steps, self._work_left = 0, MAX_FORMULA_WORK * len(x) >> self._n
        f, whole = self._definitions["f"], Exact(x, self._n)
        names = f.parameters or ()
        values = (
            [whole] if len(names) == 1 else [self._bit(whole, i + 1) for i in range(len(names))]
        )
        scope = _Scope(f, whole, dict(zip(names, values, strict=True)))
        result = self._enter(scope).array
        try:
            if result.min() < 0:
                require(result >= 0, "the output is negative")
            if int(result.max()) >> most_bits:
                cause = f"the output does not fit in m = {most_bits} bits"
                raise ArithmeticFault(result.astype(object) >> most_bits != 0, cause)
        except ArithmeticFault as fault:
            raise self._error(fault, f.body, scope) from None
        return np.broadcast_to(result, len(x))

    def _enter(self, scope: _Scope) -> Exact:
        name, body = scope.definition.name, scope.definition.body
        if name in self._active:
            raise scope.definition.error(
                body, "limit", f"{quote(name)} uses itself; recursion is not allowed"
            )
        self._active.append(name)
        try:
            steps = scope.definition.steps
            return self._returned(steps, scope) if steps else self._value(body, scope)
        except RecursionError:
            raise SimongaError("limit", "the formula nests too deeply") from None
        finally:
            self._active.pop()

    def _returned(self, steps: Sequence[Step], scope: _Scope) -> Exact:
        results: list[tuple[Integers, Exact]] = []
        rows = np.arange(len(scope.x.array) if scope.x else 1)
        if left := self._run(steps, _Path(scope, rows), results):
            fault = ArithmeticFault(True, "the function ends without a return")
            raise self._error(fault, scope.definition.body, left.scope)
        is_straight = results[0][0] is rows
        return results[0][1] if is_straight else self._counted_as_work(_scattered(results))

    def _run(
        self, steps: Sequence[Step], path: _Path, results: list[tuple[Integers, Exact]]
    ) -> _Path | None:
        """Run a function's steps for the x of this path, and add what they return to `results`.

        Return the path of the x that come out at the end, or None if all have returned. The x that
        pass through either arm of an `if` go on together, so no step is taken twice.
        """
        for step in steps:
            scope, rows = path
            if isinstance(step, ast.expr):
                results.append((rows, self._value(step, scope)))
                return None
            if isinstance(step, Let):
                scope.arguments.update({k: self._value(v, scope) for k, v in step.values.items()})
                for name in step.values:
                    scope.unset.pop(name, None)
                continue
            flags, ends = self._value(step.test, scope).array != 0, list[_Path]()
            for arm, taken in zip(step.arms, (flags, ~flags), strict=True):
                if taken.any():
                    inner = path if taken.all() else path.only(np.flatnonzero(taken))
                    ends += filter(None, [self._run(arm, inner, results)])
            if not ends:
                return None
            path = self._joined(ends) if len(ends) > 1 else ends[0]
        return path

    def _joined(self, paths: Sequence[_Path]) -> _Path:
        """Merge the paths that come out of the two arms of an `if` into one.

        A name that only one arm has set is marked as unset for the x of the other.
        """
        scopes, zero, one = [path.scope for path in paths], Exact.constant(0), Exact.constant(1)

        def chained(values: Sequence[Exact]) -> Exact:
            return self._counted_as_work(_chained(values, [len(path.rows) for path in paths]))

        arguments, unset = {}, {}
        for name in scopes[0].arguments | scopes[1].arguments:
            arguments[name] = chained([scope.arguments.get(name, zero) for scope in scopes])
            marks = [s.unset.get(name, zero) if name in s.arguments else one for s in scopes]
            if any(mark is not zero for mark in marks):
                unset[name] = chained(marks)
        shared = scopes[0].known.keys() & scopes[1].known.keys()
        known = {name: chained([scope.known[name] for scope in scopes]) for name in shared}
        x = chained([scope.x or zero for scope in scopes])
        rows = np.concatenate([path.rows for path in paths])
        return _Path(_Scope(scopes[0].definition, x, arguments, known, unset), rows)

    def _value(self, node: ast.expr, scope: _Scope) -> Exact:
        # A long sum nests to the left, and must not use up the stack.
        chain = []
        while isinstance(node, ast.BinOp):
            chain.append(node)
            node = node.left
        try:
            value = self._counted_as_work(self._operand(node, scope))
            for node in reversed(chain):
                right = self._value(node.right, scope)
                if self._like_masks and isinstance(node.op, ast.BitXor):
                    masks = (self._like_masks.get(id(side)) for side in (value, right))
                    self.decimal_masks.update(filter(None, masks))
                value = self._counted_as_work(binary(type(node.op), value, right))
        except ArithmeticFault as fault:
            raise self._error(fault, node, scope) from None
        return value

    def _operand(self, node: ast.expr, scope: _Scope) -> Exact:
        match node:
            case ast.Constant(value=int(value)):
                return self._constant(node, value)
            case ast.Name():
                return self._named(node, scope)
            case ast.UnaryOp():
                return integers.unary(type(node.op), self._value(node.operand, scope))
            case ast.IfExp():
                arms = (partial(self._value, arm) for arm in (node.body, node.orelse))
                return _choose(self._value(node.test, scope).array != 0, scope, *arms)
            case ast.BoolOp():
                return self._and_or(node, scope)
            case ast.Compare():
                return self._compared(node, 0, self._value(node.left, scope), scope)
            case ast.Subscript():
                return self._item(node, scope)
            case ast.Tuple():
                return self._number_from_bits(node, scope)
        assert isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
        return self._called(
            node.func.id, [self._value(argument, scope) for argument in node.args], scope
        )

    def _constant(self, node: ast.expr, value: int) -> Exact:
        """Return a literal's value, and remember it if it is a decimal that looks like a mask.

        Such a number gets a warning if x is XORed with it.
        """
        if node not in self._constants:
            self._constants[node] = Exact.constant(value)
            digits = (node.end_col_offset or 0) - node.col_offset
            if 1 < digits == self._n and re.fullmatch(f"[01]{{{digits}}}", str(value)):
                self._like_masks[id(self._constants[node])] = value
        return self._constants[node]

    def _number_from_bits(self, node: ast.Tuple, scope: _Scope) -> Exact:
        """Evaluate a tuple of bits as one number, so that (1, 1, 0) is 6."""
        result = Exact.constant(0)
        for element in node.elts:
            bit = self._value(element, scope)
            if not (is_bit := bit.array >> 1 == 0).all():
                raise self._error(ArithmeticFault(~is_bit, "this is not a bit"), element, scope)
            result = binary(ast.Add, binary(ast.Add, result, result), bit)
        return result

    def _named(self, node: ast.Name, scope: _Scope) -> Exact:
        name = node.id
        is_unset = name in scope.unset and scope.unset[name].array.any()
        if name in scope.arguments and not is_unset:
            return scope.arguments[name]
        if name in scope.definition.local_names:
            raise scope.definition.error(node, "syntax", "this name may have no value yet")
        if name == "n" and self._stated_n:
            return Exact.constant(self._stated_n)
        if definition := self._definitions.get(name):
            if name not in scope.known:
                scope.known[name] = self._enter(_Scope(definition, scope.x, {}, scope.known))
            return scope.known[name]
        if scope.x is None or self._n is None:
            raise scope.definition.error(node, "syntax", "n, m and lists cannot depend on this")
        bit = INPUT_BIT.fullmatch(name)
        if bit and not 1 <= int(bit[1]) <= self._n:
            raise scope.definition.error(node, "syntax", f"the bits of x are x1 to x{self._n}")
        if bit and "x" in scope.arguments and (scope.arguments["x"].array != scope.x.array).any():
            cause = "this is a bit of f's input, but x is another number here; use >> and &"
            raise scope.definition.error(node, "ambiguous", cause)
        return self._bit(scope.x, int(bit[1])) if bit else scope.x

    def _bit(self, x: Exact, place: int) -> Exact:
        return Exact(x.array >> x.bits - place & 1, 1)

    def _called(self, name: str, values: list[Exact], scope: _Scope) -> Exact:
        if (definition := self._definitions.get(name)) and definition.parameters:
            arguments = dict(zip(definition.parameters, values, strict=True))
            return self._enter(_Scope(definition, scope.x, arguments, scope.known))
        if name in ("min", "max"):
            return reduce(partial(binary, name), values)
        if name == "rotl":
            return integers.rotated_left(*values)
        count = integers.popcount(*values)
        return count if name == "popcount" else Exact(count.array & 1, 1)

    def _item(self, node: ast.Subscript, scope: _Scope) -> Exact:
        listed, definition = node.value, scope.definition
        if isinstance(listed, ast.Name):
            definition = self._definitions[listed.id]
            listed = definition.body
        assert isinstance(listed, ast.List | ast.Tuple)
        # A list that is written in place sees the names there, as in Python.
        is_local = listed is node.value and _has_names(listed)
        items = [self._value(item, scope) for item in listed.elts] if is_local else []
        index, size = self._value(node.slice, scope).array, len(listed.elts)
        if index.min() < -size or index.max() >= size:
            require((-size <= index) & (index < size), f"the index is past the list of {size:,}")
        index = index.astype(np.intp, copy=False)
        if not is_local:
            table = self._list(listed, definition)
            return Exact(table.array[index], table.bits)
        index, *arrays = np.broadcast_arrays(index, *(item.array for item in items))
        self._work_left -= size * len(index)
        chosen = np.stack(arrays)[index, np.arange(len(index))]
        return Exact(chosen, max(item.bits for item in items))

    def _list(self, node: ast.List | ast.Tuple, definition: Definition) -> Exact:
        if node not in self._constants:
            inner = _Scope(definition, None)
            numbers = [
                item.value if isinstance(item, ast.Constant) else self._value(item, inner).array[0]
                for item in node.elts
            ]
            self._constants[node] = Exact.of(np.array([int(v) for v in numbers], object))  # type: ignore[arg-type]
        return self._constants[node]

    def _and_or(self, node: ast.BoolOp, scope: _Scope) -> Exact:
        """Evaluate `and` or `or`, which give the last operand that they looked at."""
        value = self._value(node.values[0], scope)
        for operand in node.values[1:]:
            goes_on = (value.array != 0) == isinstance(node.op, ast.And)
            value = _choose(goes_on, scope, partial(self._value, operand), value)
        return value

    def _compared(self, node: ast.Compare, at: int, left: Exact, scope: _Scope) -> Exact:
        right = self._value(node.comparators[at], scope)
        holds = _COMPARISONS[type(node.ops[at])](left.array, right.array)
        if at + 1 == len(node.ops):
            return Exact.truth(holds)
        middle = right if holds.all() or not holds.any() else right.only(np.flatnonzero(holds))
        return _choose(
            holds, scope, partial(self._compared, node, at + 1, middle), Exact.constant(0)
        )

    def _counted_as_work(self, value: Exact) -> Exact:
        self._steps += 1
        cost = _OBJECT_COST + value.bits // 2 if value.array.dtype.hasobject else 1
        self._work_left -= cost * (len(value.array) - 1)
        if self._steps > MAX_FORMULA_STEPS:
            cause = (
                "with its definitions written out, "
                f"the formula passes the limit of {MAX_FORMULA_STEPS:,} steps"
            )
            raise SimongaError("limit", cause)
        if self._work_left < 0:
            cause = (
                f"at n = {self._n}, "
                f"the formula passes the limit of 2^{MAX_FORMULA_WORK.bit_length() - 1} operations"
            )
            raise SimongaError("limit", cause)
        return value

    def _error(self, fault: ArithmeticFault, node: ast.expr, scope: _Scope) -> SimongaError:
        x = scope.x and int(scope.x.array[fault.row])
        where = "" if x is None else f" for x = {x} ({x:0{self._n}b})"
        return scope.definition.error(node, fault.code, fault.cause + where)


@lru_cache(maxsize=1024)
def _has_names(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Name) for part in ast.walk(node))


_Arm = Exact | Callable[[_Scope], Exact]


def _choose(flags: Integers, scope: _Scope, if_true: _Arm, if_false: _Arm) -> Exact:
    if flags.all() or not flags.any():
        arm = if_true if flags[0] else if_false
        return arm if isinstance(arm, Exact) else arm(scope)
    rows = np.flatnonzero(flags), np.flatnonzero(~flags)
    values = [
        arm.only(taken) if isinstance(arm, Exact) else arm(scope.only(taken))
        for arm, taken in zip((if_true, if_false), rows, strict=True)
    ]
    return _scattered(list(zip(rows, values, strict=True)))


def _scattered(parts: Sequence[tuple[Integers, Exact]]) -> Exact:
    """Merge parts into one array, where each part gives some places and the values for them."""
    values = [value for _, value in parts]
    if len(values[0].array) == 1 and all(value is values[0] for value in values):
        return values[0]
    kind = np.result_type(*{value.array.dtype for value in values})
    merged = np.empty(sum(len(rows) for rows, _ in parts), kind)
    for rows, value in parts:
        merged[rows] = value.array
    return Exact(merged, max(value.bits for value in values))


def _chained(values: Sequence[Exact], sizes: Sequence[int]) -> Exact:
    """Put the values of two groups of x into one array, one group after the other."""
    if values[0] is values[1] and len(values[0].array) == 1:
        return values[0]
    arrays = [np.broadcast_to(v.array, size) for v, size in zip(values, sizes, strict=True)]
    return Exact(np.concatenate(arrays), max(value.bits for value in values))
