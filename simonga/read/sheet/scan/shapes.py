"""Nested brackets as a sheet: within any wrappers, each entry is a row or else a named column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from simonga.errors import SimongaError, quote
from simonga.read.places import Places
from simonga.read.sheet.cells import is_number, is_value
from simonga.read.sheet.columns import Cell, Column, columns_of
from simonga.read.sheet.digits import Digits, joined_bits
from simonga.read.sheet.names import is_input
from simonga.read.sheet.scan.brackets import Atom, Entry, Node, singles
from simonga.read.source.claims import means_the_mask
from simonga.read.source.comments import Statements

_TABLE_KEYS = ("table", "truth_table", "truthtable", "data", "rows", "counts")


def bracket_columns(root: Node, stated: Statements, as_list: bool) -> list[Column]:
    entries = _unwrapped(root, stated)
    if as_list:
        return _rows(list(_leaves(entries)))
    if not _is_keyed(entries) or any(isinstance(entry.value, Atom) for entry in entries):
        return _rows(entries)
    outer, inner = (_row_keys(side) for side in (entries, entries[0].value))
    if outer and outer == inner:
        cause = "the keys do not show which are rows and which columns; name the columns x and f(x)"
        raise SimongaError("ambiguous", cause)
    return _rows(entries) if outer > inner else _side_by_side(_by_name(entries))


def _unwrapped(node: Node, stated: Statements) -> list[Entry]:
    """The table inside any wrappers, whose statements are noted."""
    items = node if isinstance(node, list) and not _is_keyed(node) else []
    if len(items) == 1 and _row_keys(items[0].value):
        node = items[0].value
    while isinstance(node, list) and _is_keyed(node):
        kept = [entry for entry in node if not _take_statement(entry, stated)]
        inner = [entry for entry in kept if isinstance(entry.value, list)]
        if not inner or any(is_number(_name(entry)) for entry in inner):
            return kept
        found = [entry for entry in inner if _name(entry) == "table"]
        if not found and not {"index", "columns"} & set(map(_name, inner)):
            found = [entry for entry in inner if _name(entry).lower() in _TABLE_KEYS]
        if len(inner) == 1 and not _row_keys(kept) and not is_input(_name(inner[0])):
            found = inner
        if len(found) != 1 and len(inner) == 1 and _row_keys(kept):
            return kept
        # Beside columns, single values are remarks.
        _take_claims([e for e in kept if e not in (found if len(found) == 1 else inner)], stated)
        if len(found) != 1:
            return inner
        node = found[0].value
    return node if isinstance(node, list) else []


def _take_statement(entry: Entry, stated: Statements) -> bool:
    """Note an "expect", "n" or "m" entry, and say whether this was one."""
    key, value = _name(entry), entry.value
    if not isinstance(value, Atom) or not isinstance(text := value.cell, str):
        return False
    if key in ("n", "m") and not value.is_quoted and re.fullmatch("[0-9]{1,9}", text):
        stated.sizes[key] = int(text)
        return True
    if key.lower() in ("expect", "expected") and text not in ("null", "None"):
        stated.expectations.append((text, entry.lines[0]))
    return key.lower() in ("expect", "expected")


def _take_claims(entries: Sequence[Entry], stated: Statements) -> None:
    """From what stands beside the table, at any depth."""
    for entry in entries:
        key, value, line = _name(entry), entry.value, int(entry.lines[0])
        if means_the_mask(key) and not _is_keyed(value):
            stated.take_prose(f"{key}: {_cell(value)}", line)
        if isinstance(value, list):
            _take_claims(value, stated)
        elif value.is_quoted and isinstance(value.cell, str):
            stated.take_prose(value.cell, line)


def _rows(node: Node, names: Sequence[str] = (), spread: bool = True) -> list[Column]:
    """A row for each entry: its key, and its value. If `spread`, a value's items are columns."""
    entries = node if isinstance(node, list) else []
    if not entries:
        raise SimongaError("missing-rows", "the brackets hold no rows")
    has_keys, first = _is_keyed(entries), entries[0].value
    are_rows = spread and not has_keys and isinstance(first, list)
    is_headed = len(entries) > 1 and _is_header(first)
    if are_rows and is_headed and not names:
        names, entries = _texts(first), entries[1:]
    is_records = spread and _is_keyed(entries[0].value)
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
    return columns_of(
        [[_cell(item) for item in row] for row in rows],
        Places([entry.lines for entry in entries], "entry"),
        names and ["index"] * has_keys + [*names],
        [isinstance(item, Atom) and not item.is_quoted for item in rows[0]],
    )


def _side_by_side(lists: dict[str, Node]) -> list[Column]:
    """Each list or object is a column, or pandas' "data" all of them. Keys number the rows."""
    if "data" in lists and lists.keys() & {"index", "columns"}:
        names = _texts(lists.get("columns", []))
        index = _rows(lists["index"], ["index"] * bool(names), False) if "index" in lists else []
        columns = index + _rows(lists["data"], names)
    else:
        parts = {name: _rows(node, spread=False) for name, node in lists.items()}
        index = [replace(keys[0], name="index") for *keys, _ in parts.values() if keys][:1]
        columns = index + [
            replace(_in_order(part, index), name=name) for name, part in parts.items()
        ]
    shortest, longest = (pick(columns[::-1], key=lambda c: c.size) for pick in (min, max))
    if shortest.size != longest.size:
        cause = f"{quote(shortest.name or '')} has fewer entries than {quote(longest.name or '')}"
        raise SimongaError("missing-rows", cause)
    return columns


def _in_order(part: list[Column], index: list[Column]) -> Column:
    """The values of a column, in the order of the first column's keys if it has keys too."""
    *keys, values = part
    if (
        not keys
        or values.size != index[0].size
        or all(map(str.__eq__, keys[0].cells(), index[0].cells()))
    ):
        return values
    by_key = dict(zip(keys[0].cells(), values.cells(), strict=True))
    return replace(values, parts=[[by_key.pop(key, "") for key in index[0].cells()]])


def _cell(node: Node) -> Cell:
    """A list of bits is one cell."""
    if isinstance(node, Atom):
        return node.cell.strip() if isinstance(node.cell, str) else node.cell
    cells = [] if _is_keyed(node) else [_cell(entry.value) for entry in singles(node)]
    if len(cells) == 1:
        return cells[0]
    if runs := [cell for cell in cells if isinstance(cell, Digits)]:
        is_bits = len(runs) == len(cells) and all(run.lengths[0] == 1 for run in runs)
        return (joined_bits(runs) if is_bits else None) or "[...]"
    bits = [{"true": "1", "false": "0"}.get(str(cell).lower(), str(cell)) for cell in cells]
    return "".join(bits) if {*bits} <= {"0", "1"} else "[...]"


def _leaves(entries: Sequence[Entry]) -> Iterator[Entry]:
    for entry in entries:
        for one in [entry] if isinstance(entry.value, Atom) else singles([entry]):
            yield from (
                _leaves(one.value) if isinstance(one.value, list) else [replace(one, key=None)]
            )


def _by_name(node: Node) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for entry in singles(node) if isinstance(node, list) and _is_keyed(node) else ():
        if found.setdefault(key := _name(entry), entry.value) is not entry.value:
            raise SimongaError(
                "conflict", f"the key {quote(key)} stands twice; keep one", entry.lines[0]
            )
    return found


def _row_keys(node: Node) -> int:
    """How many keys there are, if they could number rows."""
    keys = list(map(_name, node)) if isinstance(node, list) and _is_keyed(node) else []
    is_numbering = any(map(is_number, keys)) and all(is_value(k) or is_number(k) for k in keys)
    return sum(len(entry.lines) for entry in node) if is_numbering and isinstance(node, list) else 0


def _is_header(node: Node) -> bool:
    words = [] if _is_keyed(node) else _texts(node)
    return len(words) > 1 and all(w[:1].isalpha() for w in words) and not all(map(is_value, words))


def _texts(node: Node) -> list[str]:
    return [str(_cell(entry.value)) for entry in singles(node)] if isinstance(node, list) else []


def _is_keyed(node: Node) -> bool:
    return isinstance(node, list) and bool(node) and node[0].key is not None


def _name(entry: Entry) -> str:
    cell = "" if entry.key is None else _cell(entry.key)
    return cell if isinstance(cell, str) else cell.cells(1)[0]


def _error(entry: Entry, cause: str) -> SimongaError:
    return SimongaError("syntax", cause, int(entry.lines[0]))
