"""The one choice between a program's function and the table that is written in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from simonga.errors import SimongaError
from simonga.limits import MAX_FORMULA_BYTES
from simonga.names import TABLE_VARIABLE
from simonga.read.formula.look_up import doubts_about_n
from simonga.read.formula.script import Script
from simonga.read.formula.table import script_of
from simonga.read.options import ReadOptions
from simonga.read.program.function import table_of_script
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
class _Function:
    """The function in a program's `text`, with the `table` that it gives or its `fault`.

    Both are None if the program has no function. `stated` holds what its comments say.
    """

    text: str
    script: Script | None = None
    table: TruthTable | None = None
    fault: SimongaError | None = None
    stated: Statements = field(default_factory=Statements)

    @property
    def is_named(self) -> bool:
        return bool(self.script and self.script.is_named)

    def uses(self, name: str) -> bool:
        return bool(self.script and self.script.needs(name))

    def looks_up(self, name: str) -> bool:
        return bool(self.script and self.script.looks_up(name))

    def only_stands_for(self, name: str) -> bool:
        """Tell whether the function is only a look-up in this list, which failed to evaluate.

        It must also be the script's only function that takes a parameter.
        """
        if self.table or not self.script or len(self.script.candidates) != 1:
            return False
        return self.uses(name) and self.looks_up(name)


@dataclass
class _Written:
    """The `table` that a program writes out under this `name`, or the `fault` in reading it.

    Both are None if the program has no such table.
    """

    name: str = ""
    table: TruthTable | None = None
    fault: SimongaError | None = None


def program_table(file: File, line: int, scan: Callable[[], TruthTable]) -> TruthTable:
    """Choose what is f in a program, and return its truth table.

    `line` is the first line that is code. f is the first of these that the program has:

    1. A function that can be evaluated, and is named f or oracle.
    2. A table that is written out. `scan` reads it, and warns if code may change it.
    3. A function of any name that can be evaluated.
    """
    function = _function(file.text.peek(MAX_FORMULA_BYTES + 1), file.options)
    if function.table and function.is_named:
        file.stated.replace_with(function.stated)
        return function.table

    written = _written_table(file, scan)
    if table := _written_unless_a_part(written, function, file.options):
        return _with_why_f_was_not_read(table, function)
    if written.fault and _is_meant_as_f(written.name, function):
        raise written.fault

    if function.table:
        file.stated.replace_with(function.stated)
        return function.table
    raise function.fault or written.fault or _nothing_to_read(function.text, line)


def _function(text: str, options: ReadOptions) -> _Function:
    found = _Function(text)
    if not code.has_python_function(text):
        return found
    try:
        found.script = script_of(text, options)
        if found.script:
            found.table = table_of_script(text, found.script, options, found.stated)
    except SimongaError as fault:
        found.fault = fault
        if found.script and _only_builds_gates(found.script, text):
            cause = f"this program builds a circuit, and simonga never runs one; {_EXPORT}"
            found.fault = SimongaError(fault.code, cause)
    return found


def _only_builds_gates(script: Script, text: str) -> bool:
    """Tell whether a script's functions only build a quantum circuit, so that none can be f.

    Naming one of them f would not help then.
    """
    has_no_f = script.function is None or any(map(script.needs, _NAMES_OF_CIRCUITS))
    return has_no_f and code.builds_a_circuit(text)


def _written_table(file: File, scan: Callable[[], TruthTable]) -> _Written:
    head, found = file.head, _Written()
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


def _written_unless_a_part(
    written: _Written, function: _Function, options: ReadOptions
) -> TruthTable | None:
    """Return the table that is written out, or None if it is only a part of the function.

    It is a part if the function uses it, and either its size is not the stated n, as bits or as
    rows, or f gives other values.
    """
    if not (table := written.table):
        return None
    is_used, rows = function.uses(written.name), len(table.values)
    if options.n and options.n != table.n:
        return None if is_used else with_notes(table, doubts_about_n(options.n, rows))
    stated = re.search(_STATED_N, function.text)
    if stated and not options.n and int(stated[1]) not in (table.n, rows):
        is_a_part = is_used and not function.only_stands_for(written.name)
        return None if is_a_part else with_notes(table, doubts_about_n(int(stated[1]), rows))
    if is_used and function.is_named and _gives_other_values(function, table, options):
        return None
    return table


def _gives_other_values(function: _Function, table: TruthTable, options: ReadOptions) -> bool:
    """Tell whether the function, evaluated at the table's n, differs from the table.

    A function that cannot be evaluated there does not differ.
    """
    assert function.script
    at_its_n = replace(options, n=table.n)
    try:
        found = table_of_script(function.text, function.script, at_its_n, Statements())
    except SimongaError:
        return False
    return not np.array_equal(found.values, table.values)


def _is_meant_as_f(name: str, function: _Function) -> bool:
    """Tell whether the damaged list of this name is meant as f, rather than the function.

    The list's error is then the one to report. That is so if the function only looks the list up,
    or is a mere helper that has nothing to do with it.
    """
    if not name:
        return False
    if function.uses(name):
        return not function.table and function.looks_up(name)
    return not function.is_named or function.looks_up(name)


def _with_why_f_was_not_read(table: TruthTable, function: _Function) -> TruthTable:
    """Add to a table that has a warning a second one, on why the f beside it was not read."""
    is_in_doubt = table.reading and table.reading.notes
    if is_in_doubt and function.is_named and function.fault:
        return with_notes(table, [f"the function was not evaluated: {function.fault}"])
    return table


def _could_be_a_table(head: str, start: int) -> bool:
    """Tell whether the bracket at `start` holds a list, and not arithmetic, arguments or qubits."""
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
