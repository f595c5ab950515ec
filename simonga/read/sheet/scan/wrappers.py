"""This module finds the table inside the objects that wrap it, and notes what they say beside it.

>>> from simonga.read.sheet.scan.brackets import node_of
>>> root, stated = node_of('{"expect": "1", "tags": ["lab"], "oracle": [1, 1]}'), Statements()
>>> entries, name, notes = unwrapped(root, "", stated)
>>> len(entries), name, stated.expectations
(2, 'oracle', [('1', 1)])
"""

import re
from collections.abc import Callable, Sequence

from simonga.bits import is_power_of_two
from simonga.errors import quote
from simonga.names import is_input, is_input_or_output, is_output
from simonga.read.sheet.cells import is_blank, is_datum, is_number, is_value
from simonga.read.sheet.scan.brackets import Atom, Entry, Node
from simonga.read.sheet.scan.nodes import cell_of, is_keyed, key_of, length_of, row_keys
from simonga.read.source.claims import means_the_mask
from simonga.read.source.comments import Statements

_TABLE_KEYS = ("table", "truth_table", "truthtable", "data", "rows", "counts")
# Fewer numbers than this are a version or a shape, and no second table.
_SMALLEST_RIVAL = 4


def unwrapped(node: Node, name: str, stated: Statements) -> tuple[list[Entry], str, list[str]]:
    """Find the table inside the objects that wrap it, and return its entries, name and warnings.

    What the objects say beside the table goes to `stated`.

    An object is the table itself if its keys are inputs, or if several of its lists are columns.
    Otherwise the table is under the key "table", or under a key such as "data", or is the one list
    that is no metadata, and the search goes on inside that.
    """
    notes: list[str] = []
    items = node if isinstance(node, list) and not is_keyed(node) else []
    if len(items) == 1 and row_keys(items[0].value):
        node = items[0].value
    while isinstance(node, list) and is_keyed(node):
        kept = [entry for entry in node if not _take_statement(entry, stated)]
        inner = [entry for entry in kept if isinstance(entry.value, list)]
        if not inner or any(is_number(key_of(entry)) for entry in inner):
            return kept, name, notes
        found = [entry for entry in inner if key_of(entry) == "table"]
        if not found and not {"index", "columns"} & set(map(key_of, inner)):
            found = [entry for entry in inner if key_of(entry).lower() in _TABLE_KEYS]
            inner = inner if found else _without_metadata(inner, notes)
        if len(inner) == 1 and not row_keys(kept) and not is_input(key_of(inner[0])):
            found = inner
        if len(found) != 1 and len(inner) == 1 and row_keys(kept):
            return kept, name, notes
        table = set(found if len(found) == 1 else inner)
        _take_claims([entry for entry in kept if entry not in table], stated)
        if len(found) != 1:
            return inner, name, notes
        node, name = found[0].value, key_of(found[0])
    return node if isinstance(node, list) else [], name, notes


def _without_metadata(inner: list[Entry], notes: list[str]) -> list[Entry]:
    """Keep the likeliest table among these lists, and the others that could be its columns.

    The likeliest has numbers, an output's name, inputs for keys, 2^n entries and the most entries,
    in that order of weight. A column is of the same kind and about as long, even if it is damaged.
    If a list that is left out could be a table too, a warning is added to `notes`.
    """
    sizes = {entry: _rows_of_values(entry.value) for entry in inner}

    def likelihood(entry: Entry) -> tuple[int, ...]:
        size, is_mapping = sizes[entry], row_keys(entry.value) > 0
        return size > 0, is_output(key_of(entry)), is_mapping, is_power_of_two(size), size

    main, kept = max(inner, key=likelihood), []
    rows, is_sure = sizes[main], is_output(key_of(main)) or row_keys(main.value)
    if not is_sure and (named := _longer_named_columns(inner, rows)):
        return named
    for entry, size in sizes.items():
        is_alike = _kind(entry.value) == _kind(main.value)
        is_near = rows < 2 * size < 4 * rows or (size and is_input_or_output(key_of(entry)))
        # Hex letters and blanks are no numbers, but may be a column.
        is_level = length_of(entry.value) == rows and _has_a_cell_that(
            entry.value, is_value, is_blank
        )
        if not rows or (is_alike and (is_near or is_level)):
            kept.append(entry)
        elif size >= _SMALLEST_RIVAL or (is_alike and not is_sure and _is_rival(entry, size, rows)):
            notes.append(
                f"read {quote(key_of(main))}, and left out the values under "
                f'{quote(key_of(entry))}; the key "table" says which is the table'
            )
    return kept


def _longer_named_columns(inner: list[Entry], rows: int) -> list[Entry]:
    """Return the lists named as x and f(x) if they have 2^n entries, more than `rows`, or [].

    Such lists are the table, however their values are written.
    """
    named = [entry for entry in inner if is_input_or_output(key_of(entry))]
    lengths = {length_of(entry.value) for entry in named}
    has_both_sides = {is_input(key_of(entry)) for entry in named} == {True, False}
    is_a_table = has_both_sides and len(lengths) == 1 and is_power_of_two(min(lengths))
    return named if is_a_table and min(lengths) > rows else []


def _is_rival(entry: Entry, size: int, rows: int) -> bool:
    """Tell whether a list beside the table, which has so many `rows`, could be a table too.

    It could if its `size`, the number of its values, is exactly half of that. It also could if it
    has 2^k entries, no fewer than the table, that may be values in a spelling that we lack.
    """
    length = length_of(entry.value)
    is_as_long = length >= rows and is_power_of_two(length)
    return 2 * size == rows or (is_as_long and _has_a_cell_that(entry.value, _is_no_word))


def _is_no_word(cell: str) -> bool:
    """Tell whether the cell could be a value in a spelling that we lack, as |01> and TTF are."""
    return not cell[:1].isalpha() or not cell.upper().strip("TF")


def _rows_of_values(node: Node) -> int:
    """Count the rows of the table that the node could hold, or return 0 if it has no numbers."""
    if isinstance(node, Atom):
        return 0
    if is_keyed(node) and not row_keys(node):
        return max(_rows_of_values(entry.value) for entry in node)
    return length_of(node) if _has_a_cell_that(node, is_datum) else 0


def _kind(node: Node) -> tuple[bool, bool]:
    """Tell whether the node has keys, and whether those keys could be inputs."""
    return is_keyed(node), row_keys(node) > 0


def _has_a_cell_that(node: Node, *tests: Callable[[str], bool]) -> bool:
    """Tell whether some cell in the node, at any depth, passes one of the tests."""
    if isinstance(node, Atom):
        return not isinstance(node.cell, str) or any(test(node.cell) for test in tests)
    return any(_has_a_cell_that(entry.value, *tests) for entry in node)


def _take_statement(entry: Entry, stated: Statements) -> bool:
    """Record an "expect", "n" or "m" entry in `stated`, and tell whether this was one."""
    key, value = key_of(entry), entry.value
    if not isinstance(value, Atom) or not isinstance(text := value.cell, str):
        return False
    if key in ("n", "m") and not value.is_quoted and re.fullmatch("[0-9]{1,9}", text):
        stated.sizes[key] = int(text)
        return True
    if key.lower() in ("expect", "expected") and text not in ("null", "None"):
        stated.expectations.append((text, entry.lines[0]))
    return key.lower() in ("expect", "expected")


def _take_claims(entries: Sequence[Entry], stated: Statements) -> None:
    """Record the text beside the table, at any depth, in `stated`, as it may name a mask."""
    for entry in entries:
        key, value, line = key_of(entry), entry.value, int(entry.lines[0])
        if means_the_mask(key) and not is_keyed(value):
            stated.take_prose(f"{key}: {cell_of(value)}", line)
        if isinstance(value, list):
            _take_claims(value, stated)
        elif value.is_quoted and isinstance(value.cell, str):
            stated.take_prose(value.cell, line)
