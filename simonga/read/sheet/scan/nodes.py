"""These functions say what a parsed bracket is: a cell, a list, or a mapping with keys.

>>> from simonga.read.sheet.scan.brackets import node_of
>>> cell_of(node_of("[1, 0, 1]")), is_keyed(node_of("{0: 1, 1: 0}"))
('101', True)
"""

from simonga.read.sheet.cells import is_number, is_value
from simonga.read.sheet.columns import Cell
from simonga.read.sheet.digits import Digits, joined_bits
from simonga.read.sheet.scan.brackets import Atom, Entry, Node, singles


def cell_of(node: Node) -> Cell:
    """Turn a parsed node into one cell.

    A list of one value becomes that value, and a list of bits a bit string. Any other list becomes
    "[...]", which is no value.
    """
    if isinstance(node, Atom):
        return node.cell.strip() if isinstance(node.cell, str) else node.cell
    cells = [] if is_keyed(node) else [cell_of(entry.value) for entry in singles(node)]
    if len(cells) == 1:
        return cells[0]
    if runs := [cell for cell in cells if isinstance(cell, Digits)]:
        is_bits = len(runs) == len(cells) and all(run.lengths[0] == 1 for run in runs)
        return (joined_bits(runs) if is_bits else None) or "[...]"
    bits = [{"true": "1", "false": "0"}.get(str(cell).lower(), str(cell)) for cell in cells]
    return "".join(bits) if {*bits} <= {"0", "1"} else "[...]"


def row_keys(node: Node) -> int:
    """Count the node's keys if they could be inputs, as in {0: 1, 1: 0}, and else return 0."""
    keys = list(map(key_of, node)) if isinstance(node, list) and is_keyed(node) else []
    is_numbering = any(map(is_number, keys)) and all(is_value(k) or is_number(k) for k in keys)
    return length_of(node) if is_numbering else 0


def length_of(node: Node) -> int:
    """Count the node's entries, including each of those that were read in bulk."""
    return sum(len(entry.lines) for entry in node) if isinstance(node, list) else 0


def is_keyed(node: Node) -> bool:
    return isinstance(node, list) and bool(node) and node[0].key is not None


def key_of(entry: Entry) -> str:
    cell = "" if entry.key is None else cell_of(entry.key)
    return cell if isinstance(cell, str) else cell.cells(1)[0]
