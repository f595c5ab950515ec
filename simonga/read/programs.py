"""A program is read as a Python function, or as the table that is written in it, or not at all."""

import re
from collections.abc import Callable

from simonga.errors import SimongaError, quote
from simonga.limits import MAX_FORMULA_BYTES
from simonga.read.formula.python import defines_another_f
from simonga.read.formula.table import formula_table
from simonga.read.sheet.scan.finder import declared_name, table_bracket
from simonga.read.source import code
from simonga.read.source.file import File
from simonga.table import TruthTable, with_notes

_NAMES_A_TABLE = r"(?i)table|box|truth|oracle|lut|map|func|values|outputs?$|^[fy]$|^fx$"


def program_table(file: File, line: int, as_a_table: Callable[[], TruthTable]) -> TruthTable:
    """`line` is the first that is code."""
    text, table = file.text.peek(MAX_FORMULA_BYTES + 1), _written_table(file.head)
    is_python = code.has_python_function(file.program)
    if table is not None and not (is_python and defines_another_f(text, table)):
        return as_a_table()
    if not is_python:
        cure = code.OTHER_CODE
        if code.builds_a_circuit(text):
            cure = "export its circuit as OpenQASM, or call simonga.circuit_table(circuit)"
        cause = f"this is a program with no table in it, and simonga never runs one; {cure}"
        raise SimongaError("syntax", cause, line)
    try:
        return formula_table(text, file.options, file.stated)
    except SimongaError:
        # What f looks things up in is only a part of f.
        if table is None or (table and re.search(rf"\b{table}(?:\[|\.get\()", text)):
            raise
    note = f"read the values of {quote(table)}, and not the function f; keep only one of them"
    return with_notes(as_a_table(), [note] if table else [])


def _written_table(head: str) -> str | None:
    """Its name, which is empty for a printout, or None if the code holds no table."""
    if (start := table_bracket(head)) is None:
        return "" if code.has_rows(head) else None
    before, name = head[head.rfind("\n", 0, start) + 1 : start], declared_name(head, start)
    if name:
        # Lists of qubits are no tables, and neither are pairs of numbers.
        is_slight = code.builds_a_circuit(head) or re.match(r".[\w\s]+,[\w\s]+[])]", head[start:])
        is_table = not is_slight or head[start] == "{" or re.search(_NAMES_A_TABLE, name)
        return name if is_table else None
    is_literal = re.fullmatch(r"\s*(?:return |.*lambda.*: *)?(?:(?:np\.)?array\(?)?", before)
    return "" if is_literal or code.has_rows(head) else None
