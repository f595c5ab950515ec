"""Recognises a function that only returns table[x], and so stands for its whole list."""

import ast
import re
from typing import NamedTuple

from simonga.bits import is_power_of_two
from simonga.read.formula.syntax import Definition, Let, Step
from simonga.table import input_bits


class ListSizes(NamedTuple):
    """The sizes of a list in a program: its `rows`, and the written `width` of its values.

    As in a table, only bits such as 0b011 keep their leading zeros. Other lists have the width 0.
    """

    rows: int
    width: int


NO_LIST = ListSizes(rows=0, width=0)


def list_sizes(definitions: dict[str, Definition]) -> ListSizes:
    """Return the length and the written width of the list in which f only looks x up.

    Return `NO_LIST` if f does anything more.
    """
    f = definitions["f"]
    match _returned(f):
        case ast.Subscript(listed, ast.Name(index)) if f.parameters == (index,):
            listed = definitions[listed.id].body if isinstance(listed, ast.Name) else listed
            assert isinstance(listed, ast.List | ast.Tuple)
            # The parser counts its columns in bytes.
            lines = f.text.encode().lower().splitlines()
            items = (lines[i.lineno - 1][i.col_offset : i.end_col_offset] for i in listed.elts)
            bits = (re.fullmatch(rb"0b([01]+)", item.replace(b"_", b"")) for item in items)
            width = max((len(found[1]) for found in bits if found), default=0)
            return ListSizes(len(listed.elts), width)
    return NO_LIST


def _returned(f: Definition) -> Step | None:
    """Return the expression of a function that only returns one, or None for any other.

    The function may give the expression a name first.
    """
    match f.steps:
        case [Let(), Let(values), ast.Name(name)]:
            return values.get(name)
    return f.steps[1] if len(f.steps) == 2 else None


def doubts_about_n(n: int, rows: int) -> list[str]:
    """Warn if the n that a program states fits neither the bits of x nor the table's rows."""
    bits = input_bits(rows) if is_power_of_two(rows) else None
    if n in (bits, rows):
        return []
    size = f"n = {bits}" if bits else f"{rows:,} rows"
    return [f"the code says n = {n}, but its table has {size}; correct one of them"]
