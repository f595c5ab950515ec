"""This module turns a tree of brackets into a sheet. Each entry is a row, or else a named column.

>>> from simonga.read.sheet.scan.brackets import node_of
>>> for text in ("[(0, 1), (1, 0)]", "{'x': [0, 1], 'y': [1, 0]}"):
...     print(bracket_sheet(node_of(text), "", Statements(), as_list=False).columns)
[<0 1>, <1 0>]
[<x: 0 1>, <y: 1 0>]
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from simonga.errors import SimongaError, quote
from simonga.names import is_all_outputs, is_output
from simonga.read.places import Places
from simonga.read.sheet.columns import Column, Sheet, columns_of
from simonga.read.sheet.scan.brackets import Atom, Entry, Node, singles
from simonga.read.sheet.scan.header import ROWS_COMPARED, is_header
from simonga.read.sheet.scan.nodes import cell_of, is_keyed, key_of, length_of, row_keys
from simonga.read.sheet.scan.wrappers import unwrapped
from simonga.read.source.comments import Statements


def bracket_sheet(root: Node, name: str, stated: Statements, as_list: bool) -> Sheet:
    """Turn the parsed tree of a table's brackets into a sheet.

    `name` is the one that the brackets are assigned to, if any. `as_list` is --layout list.

    Rows of bits under an output's name are offered to the judge both as columns and joined.
    """
    entries, name, notes = unwrapped(root, name, stated)
    is_bits = is_all_outputs(name) and all(cell_of(e.value) not in ("", "[...]") for e in entries)
    if as_list or not is_bits or is_keyed(entries):
        return Sheet(_columns(entries, as_list), notes=notes)
    (joined,) = _rows(entries, spread=False)
    if isinstance(entries[0].value, list):
        # Rows of different lengths make no columns.
        with suppress(SimongaError):
            return Sheet(_rows(entries), notes=notes, name=name, joined_rows=joined)
    return Sheet([joined], notes=notes)


def _columns(entries: list[Entry], as_list: bool) -> list[Column]:
    """Turn a bracket's entries into columns, taking each entry for a row or for a named column.

    They are rows, unless each is a list or a mapping under a key that is a name. In a mapping of
    mappings, the keys that look like more inputs number the rows.
    """
    if as_list:
        return _rows(list(_leaves(entries)))
    if not is_keyed(entries) or any(isinstance(entry.value, Atom) for entry in entries):
        return _rows(entries)
    outer, inner = (row_keys(side) for side in (entries, entries[0].value))
    if outer and outer == inner:
        cause = "the keys do not show which are rows and which columns; name the columns x and f(x)"
        raise SimongaError("ambiguous", cause)
    return _rows(entries) if outer > inner else _side_by_side(_by_name(entries))


def _rows(node: Node, names: Sequence[str] = (), spread: bool = True) -> list[Column]:
    """Make the columns of a table that has a row for each entry: its key, if any, and its value.

    If `spread`, a value that is a list or a record gives a cell for each of its items. Otherwise it
    is one cell.
    """
    entries = node if isinstance(node, list) else []
    if not entries:
        raise SimongaError("missing-rows", "the brackets hold no rows")
    has_keys, first = is_keyed(entries), entries[0].value
    are_rows = spread and not has_keys and isinstance(first, list)
    if are_rows and not names and _has_header(entries):
        names, entries = _texts(first), entries[1:]
    is_records = spread and is_keyed(entries[0].value)
    names = names or list(_by_name(entries[0].value) if is_records else ())
    rows: list[list[Node]] = []
    for entry in entries:
        items = [entry.value]
        if is_records:
            # A header gives the order, as the keys may have been sorted.
            record = _by_name(entry.value)
            if odd := sorted(set(record) ^ set(names)):
                raise _error(
                    entry, f"the keys differ from the first entry's, as in {quote(odd[0])}"
                )
            items = [record[name] for name in names]
        elif are_rows and isinstance(entry.value, list):
            items = [item.value for item in singles(entry.value)]
        if (entry.key is not None) != has_keys:
            raise _error(entry, "some entries have a key and some have none")
        width = len(names) or (len(rows[0]) - has_keys if rows else len(items))
        if len(items) != width:
            raise _error(entry, f"an entry has {len(items):,} values where others have {width:,}")
        rows.append(items if entry.key is None else [entry.key, *items])
    if names and has_keys:
        names = ["index", *names]
    return columns_of(
        [[cell_of(item) for item in row] for row in rows],
        Places([entry.lines for entry in entries], "entry"),
        names,
        [isinstance(item, Atom) and not item.is_quoted for item in rows[0]],
    )


def _side_by_side(lists: dict[str, Node]) -> list[Column]:
    """Make a column from each of these lists or mappings, after one of the mappings' keys.

    In pandas' layout, the rows stand under "data", and their names under "columns" and "index".
    """
    if "data" in lists and lists.keys() & {"index", "columns"}:
        names = _texts(lists.get("columns", []))
        heading = ["index"] if names else []
        index = _rows(lists["index"], heading, spread=False) if "index" in lists else []
        columns = index + _rows(lists["data"], names)
    else:
        parts = {name: _rows(node, spread=False) for name, node in lists.items()}
        index = [replace(keys[0], name="index") for *keys, _ in parts.values() if keys][:1]
        columns = index + [_in_order(part, index).headed(name) for name, part in parts.items()]
    shortest, longest = (pick(columns[::-1], key=lambda c: c.size) for pick in (min, max))
    if shortest.size != longest.size:
        cause = f"{quote(shortest.name)} has fewer entries than {quote(longest.name)}"
        raise SimongaError("missing-rows", cause)
    return columns


def _in_order(part: list[Column], index: list[Column]) -> Column:
    """Return a mapping's values in the order of the `index`, or a list's values as they are.

    `part` is the column of the values, after the column of their keys if they have any.
    """
    *keys, values = part
    if (
        not keys
        or values.size != index[0].size
        or all(map(str.__eq__, keys[0].cells(), index[0].cells()))
    ):
        return values
    by_key = dict(zip(keys[0].cells(), values.cells(), strict=True))
    return replace(values, parts=[[by_key.pop(key, "") for key in index[0].cells()]])


def _leaves(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Yield every value at any depth, in reading order and without its key."""
    for entry in entries:
        for one in [entry] if isinstance(entry.value, Atom) else singles([entry]):
            yield from (
                _leaves(one.value) if isinstance(one.value, list) else [replace(one, key=None)]
            )


def _by_name(node: Node) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for entry in singles(node) if isinstance(node, list) and is_keyed(node) else ():
        if found.setdefault(key := key_of(entry), entry.value) is not entry.value:
            raise SimongaError(
                "conflict", f"the key {quote(key)} stands twice; keep one", entry.lines[0]
            )
    return found


def _has_header(rows: list[Entry]) -> bool:
    words = [] if is_keyed(rows[0].value) else _texts(rows[0].value)
    below = (_texts(row.value) for row in rows[1:ROWS_COMPARED])
    # A lone word may be a mistyped output, which must not be lost.
    could_name = len(words) > 1 or any(map(is_output, words))
    return could_name and is_header(words, below, length_of(rows) - 1)


def _texts(node: Node) -> list[str]:
    return [str(cell_of(entry.value)) for entry in singles(node)] if isinstance(node, list) else []


def _error(entry: Entry, cause: str) -> SimongaError:
    return SimongaError("syntax", cause, int(entry.lines[0]))
