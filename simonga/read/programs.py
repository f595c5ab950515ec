"""A program is read as a Python function, or as the table that is written in it, or not at all."""

import re
from collections.abc import Callable
from contextlib import suppress

from simonga.errors import SimongaError, quote
from simonga.limits import MAX_FORMULA_BYTES
from simonga.read.formula.literals import changes, defines_another_f
from simonga.read.formula.table import formula_table
from simonga.read.sheet.scan.finder import declared_name, table_bracket
from simonga.read.source import code
from simonga.read.source.file import File
from simonga.table import TruthTable, with_notes

_NAMES_A_TABLE = (
    r"(?i)table|box|truth|oracle|lut|map|func|data|values|outputs?$|(?:^|_)(?:[fy]|fx)$"
)


def program_table(file: File, line: int, as_a_table: Callable[[], TruthTable]) -> TruthTable:
    """`line` is the first that is code."""
    text = file.text.peek(MAX_FORMULA_BYTES + 1)
    table, is_slight = _written_table(file.head)
    is_python = code.has_python_function(file.program)
    if table and changes(text, table):
        cause = f"the code computes or changes {quote(table)}, and simonga never runs code"
        first = re.search(rf"\b{table}\b", file.head)
        line = file.text.line + file.head.count("\n", 0, first.start() if first else 0)
        raise SimongaError("syntax", f"{cause}; {code.OTHER_CODE}", line)
    if table is not None and not (is_python and defines_another_f(text, table)):
        note = f"took {quote(table)} for the table of this program; naming it 'table' says so"
        return with_notes(as_a_table(), [note] * is_slight)
    if not is_python:
        cure = code.OTHER_CODE
        if code.builds_a_circuit(text):
            cure = "export its circuit as OpenQASM, or call simonga.circuit_table(circuit)"
        cause = f"this is a program with no table in it, and simonga never runs one; {cure}"
        raise SimongaError("syntax", cause, line)
    try:
        return formula_table(text, file.options, file.stated)
    except SimongaError:
        # The table may stand in for f only if the code does not use it, and nothing is in doubt.
        is_used = table and len(re.findall(rf"\b{table}\b", text)) > 1
        if not (is_slight or is_used) and (table or code.has_rows(file.head)):
            with suppress(SimongaError):
                if (written := as_a_table()).reading and not written.reading.notes:
                    note = f"read the values of {quote(table or '')}, and not the function f"
                    return with_notes(written, [f"{note}; keep only one of them"] * bool(table))
        raise


def _written_table(head: str) -> tuple[str | None, bool]:
    """Its name, which is empty for a printout and None if the code holds no table, and whether it
    could well be other numbers."""
    if (start := table_bracket(head)) is None:
        return "" if code.has_rows(head) else None, False
    if not (name := declared_name(head, start)):
        before = head[head.rfind("\n", 0, start) + 1 : start]
        is_literal = re.fullmatch(r"\s*(?:return |.*lambda.*: *)?(?:(?:np\.)?array\(?)?", before)
        return "" if is_literal or code.has_rows(head) else None, False
    if re.search(_NAMES_A_TABLE, name) or head[start] == "{":
        return name, False
    if any(map(code.builds_a_circuit, re.findall(rf".*\b{name}\b.*", head))):
        return None, False
    return name, f"{name}[" not in head
