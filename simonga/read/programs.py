"""The one choice between a program's function and the table that is written in it."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from simonga.errors import SimongaError
from simonga.limits import MAX_FORMULA_BYTES
from simonga.names import TABLE_VARIABLE
from simonga.read.formula.look_up import doubts_about_n
from simonga.read.formula.script import Script
from simonga.read.formula.table import formula_table, script_of
from simonga.read.options import ReadOptions
from simonga.read.sheet.scan.finder import declared_name, table_bracket
from simonga.read.source import code
from simonga.read.source.comments import Statements
from simonga.read.source.file import File
from simonga.table import TruthTable, with_notes

# A bracket that opens as (3 * x + 1) does holds no list.
_ARITHMETIC = re.compile(r"[\[{(\s]*[\w.]+(?<!\de)\s*(?:[-+*/^&|%<]|>>)(?!>)")
_EXPORT = "export its circuit as OpenQASM, or call simonga.circuit_table(circuit)"
_NAMES_OF_CIRCUITS = ("QuantumCircuit", "qc", "circuit")
_STATED_N = r"(?m)^(?:\w+ )*n(?:: int)? ?(?:=|<-) ?(\d{1,9})[ \t]*(?:[;#]|//|$)"


@dataclass
class _Found:
    """A program's function or its list: the `table` that it gives, or the `fault` that stops it.

    Both are None if the program has no such thing.
    """

    name: str = ""
    table: TruthTable | None = None
    fault: SimongaError | None = None


def program_table(file: File, line: int, scan: Callable[[], TruthTable]) -> TruthTable:
    """Take the first of these that there is. `line` is the first that is code.

    1. A function that can be evaluated, and is named f or oracle.
    2. A table that is written out. `scan` reads it, and warns if code may change it.
    3. A function of any name that can be evaluated.
    """
    text, stated = file.text.peek(MAX_FORMULA_BYTES + 1), Statements()
    script, function = _function(text, file.options, stated)
    is_named = bool(script and script.is_named)
    if not (function.table and is_named):
        written = _written_table(file, scan)
        user = script if script and script.needs(written.name) else None
        is_alone = user and len(user.candidates) == 1 and not function.table
        is_looked_up = bool(script and script.looks_up(written.name))
        is_all = bool(is_alone and is_looked_up)
        if table := _as_it_stands(written.table, user, is_all, text, file.options):
            return _with_the_reason(table, function.fault if is_named else None)
        # A table that is damaged is the true cause, unless the function is more than its look-up.
        is_to_blame = written.name and (is_looked_up or not (user or is_named))
        if written.fault and is_to_blame and not (user and function.table):
            raise written.fault
        if not function.table:
            raise function.fault or written.fault or _nothing_to_read(text, line)
    file.stated.replace_with(stated)
    return function.table


def _function(text: str, options: ReadOptions, stated: Statements) -> tuple[Script | None, _Found]:
    script, found = None, _Found()
    if code.has_python_function(text):
        try:
            if script := script_of(text, options):
                found.table = formula_table(text, options, stated, script)
        except SimongaError as fault:
            found.fault = fault
    # The functions of a Qiskit script build gates, so naming one of them f would not help.
    has_no_f = script and (script.function is None or any(map(script.needs, _NAMES_OF_CIRCUITS)))
    if has_no_f and found.fault and code.builds_a_circuit(text):
        cause = f"this program builds a circuit, and simonga never runs one; {_EXPORT}"
        found.fault = SimongaError(found.fault.code, cause)
    return script, found


def _written_table(file: File, scan: Callable[[], TruthTable]) -> _Found:
    head, found = file.head, _Found()
    try:
        start = table_bracket(head)
        if start is not None and _could_be_a_table(head, start):
            found.name = declared_name(head, start)
            found.table = scan()
        elif code.has_rows(head):
            found.table = scan()
    except SimongaError as fault:
        found.fault = fault
    return found


def _as_it_stands(
    table: TruthTable | None, user: Script | None, is_all: bool, text: str, options: ReadOptions
) -> TruthTable | None:
    """The table, unless it is only a part of the function that uses it.

    It is that if its size is not the stated n, as bits or as rows, or if f gives other values.
    `is_all` says that the function cannot be evaluated, and returns a look-up of its x.
    """
    if table is None:
        return None
    stated = re.search(_STATED_N, text)
    n = options.n or (int(stated[1]) if stated else table.n)
    if n != table.n and (options.n or n != len(table.values)):
        is_a_part = user and (options.n or not is_all)
        return None if is_a_part else with_notes(table, doubts_about_n(n, len(table.values)))
    if user and user.is_named:
        with suppress(SimongaError):
            found = formula_table(text, replace(options, n=table.n), Statements(), user)
            return table if np.array_equal(found.values, table.values) else None
    return table


def _with_the_reason(table: TruthTable, fault: SimongaError | None) -> TruthTable:
    """Where the table is in doubt, say why the function beside it was not read instead."""
    if not (fault and table.reading and table.reading.notes):
        return table
    return with_notes(table, [f"the function was not evaluated: {fault}"])


def _could_be_a_table(head: str, start: int) -> bool:
    """Whether the bracket holds a list, and not arithmetic, a call's arguments or qubits."""
    name, before = declared_name(head, start), head[head.rfind("\n", 0, start) + 1 : start + 1]
    is_a_call = not name and re.search(r"\w\(\Z", before) and head[start + 1] not in "[{"
    lines = (line for line in head.split("\n") if name and re.search(rf"\b{name}\b", line))
    is_named = re.search(TABLE_VARIABLE, name) or head[start] == "{"
    is_qubits = not is_named and any(map(code.builds_a_circuit, [before, *lines]))
    return not (is_a_call or is_qubits or _ARITHMETIC.match(head, start))


def _nothing_to_read(text: str, line: int) -> SimongaError:
    cure = _EXPORT if code.builds_a_circuit(text) else code.OTHER_CODE
    cause = f"this is a program with no table in it, and simonga never runs one; {cure}"
    return SimongaError("syntax", cause, line)
