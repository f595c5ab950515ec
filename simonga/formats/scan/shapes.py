"""The shapes that a table takes in nested brackets, each as a sheet."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from simonga.errors import SimongaError, quote
from simonga.formats.cells import is_number, is_value
from simonga.formats.digits import Digits, joined_bits
from simonga.formats.scan.brackets import Atom, Entry, Node, singles
from simonga.formats.sheet import Cell, Column, Places, Row, Sheet
from simonga.formats.source.comments import Statements

_TABLE_KEYS = ("table", "truth_table", "truthtable", "data", "rows", "counts")


def bracket_sheet(root: Node, stated: Statements, as_list: bool) -> Sheet:
    entries = _unwrapped(root, stated)
    if not entries:
        raise SimongaError("missing-rows", "the brackets hold no rows")
    for index, entry in enumerate(entries):
        if (entry.key is None) != (entries[0].key is None):
            cause = "some entries have a key and some have none"
            raise SimongaError("syntax", cause, int(entries[index].lines[0]))
    if as_list:
        return _rows_sheet(list(_leaves(entries)), None)
    if entries[0].key is None:
        return _list_sheet(entries)
    if _is_pandas_split(entries):
        return _pandas_split(_by_name(entries))
    first = entries[0].value
    if all(isinstance(entry.value, list) for entry in entries) and isinstance(first, list):
        if _is_keyed(first) and _are_row_keys(entries, first):
            return _records(entries)
        if _is_keyed(first) or not any(map(_has_number_key, entries)):
            return _named_columns(_by_name(entries))
    return _rows_sheet(entries, None)


def _unwrapped(node: Node, stated: Statements) -> list[Entry]:
    """The table inside any wrappers, whose statements are noted."""
    while (
        isinstance(node, list)
        and len(node) == 1
        and _is_keyed(node[0].value)
        and node[0].key is None
    ):
        inner = node[0].value
        assert isinstance(inner, list)
        if not any(map(_has_number_key, inner)):
            break
        node = inner
    while isinstance(node, list) and _is_keyed(node):
        kept = [entry for entry in node if not _take_statement(entry, stated)]
        inner = [entry for entry in kept if isinstance(entry.value, list)]
        if not inner or any(map(_has_number_key, inner)):
            return kept
        named = [entry for entry in inner if _name(entry).lower() in _TABLE_KEYS]
        is_alone = len(inner) == 1 and not any(map(_has_number_key, kept))
        if _is_pandas_split(inner) or not (len(named) == 1 or is_alone):
            # Beside columns, single values are remarks.
            return inner
        node = (named or inner)[0].value
    return node if isinstance(node, list) else []


def _take_statement(entry: Entry, stated: Statements) -> bool:
    """Note an "expect", "n" or "m" entry, and say whether this was one."""
    key, value = _name(entry), entry.value
    if not isinstance(value, Atom) or not isinstance(text := value.cell, str):
        return False
    if key in ("n", "m") and not value.is_quoted and text.isdecimal() and len(text) < 10:
        stated.sizes[key] = int(text)
        return True
    if key.lower() in ("expect", "expected") and text not in ("null", "None"):
        stated.expectations.append((text, entry.lines[0]))
    return key.lower() in ("expect", "expected")


def _list_sheet(entries: list[Entry]) -> Sheet:
    first, names = entries[0].value, None
    if isinstance(first, list) and len(entries) > 1 and len(first) > 1 and not _is_keyed(first):
        words = [str(_cell(entry.value)) for entry in first]
        if all(word[:1].isalpha() for word in words) and not all(map(is_value, words)):
            entries, names = entries[1:], words
    if _is_keyed(entries[0].value):
        return _records(entries)
    return _rows_sheet(entries, names, spread=isinstance(entries[0].value, list))


def _rows_sheet(
    entries: Sequence[Entry], names: Sequence[str] | None, spread: bool = False
) -> Sheet:
    """A row for each entry: its key, and its value or, if `spread`, the items of its value."""
    rows = []
    for entry in entries:
        items = singles(entry.value) if spread and isinstance(entry.value, list) else [entry]
        rows.append([*([] if entry.key is None else [entry.key]), *(item.value for item in items)])
    return _sheet(rows, names, entries)


def _records(entries: Sequence[Entry]) -> Sheet:
    names, rows = list(_by_name(entries[0].value)), []
    for entry in entries:
        record = _by_name(entry.value)
        if odd := sorted(set(record) ^ set(names)):
            cause = f"the keys differ from the first entry's, as in {quote(odd[0])}"
            raise SimongaError("syntax", cause, int(entry.lines[0]))
        rows.append(
            [*([] if entry.key is None else [entry.key]), *(record[name] for name in names)]
        )
    return _sheet(rows, names if entries[0].key is None else ["index", *names], entries)


def _named_columns(lists: dict[str, Node]) -> Sheet:
    """Each list or object is a column. The keys of objects number the rows."""
    columns: list[Column] = []
    index: list[Column] = []
    for name, node in lists.items():
        entries = node if isinstance(node, list) else []
        *keys, values = _rows_sheet(entries, None).columns
        if keys and index and not _have_same_cells(keys[0], index[0]):
            by_key = dict(zip(keys[0].cells(), values.cells(), strict=True))
            if len(by_key) == values.size == index[0].size:
                values = replace(values, parts=[[by_key.get(key, "") for key in index[0].cells()]])
            elif values.size == index[0].size:
                raise SimongaError("conflict", f"a key of {quote(name)} stands twice; keep one")
        index = index or [replace(key, name="index") for key in keys]
        columns.append(replace(values, name=name))
    return _side_by_side(index + columns)


def _have_same_cells(one: Column, other: Column) -> bool:
    return one.size == other.size and all(map(str.__eq__, one.cells(), other.cells()))


def _is_pandas_split(entries: Sequence[Entry]) -> bool:
    lists = {_name(e) for e in entries[:8] if isinstance(e.value, list) and not _is_keyed(e.value)}
    return "data" in lists and bool(lists & {"index", "columns"})


def _pandas_split(parts: dict[str, Node]) -> Sheet:
    data, index, header = (parts.get(key) for key in ("data", "index", "columns"))
    assert isinstance(data, list)
    names = [str(_cell(e.value)) for e in singles(header)] if isinstance(header, list) else None
    columns = _rows_sheet(data, names, spread=True).columns
    if isinstance(index, list):
        columns[:0] = [
            replace(_rows_sheet(index, None).columns[0], name=(names and "index") or None)
        ]
    return _side_by_side(columns)


def _side_by_side(columns: list[Column]) -> Sheet:
    shortest, longest = (pick(columns[::-1], key=lambda c: c.size) for pick in (min, max))
    if shortest.size != longest.size:
        cause = f"{quote(shortest.name or '')} has fewer entries than {quote(longest.name or '')}"
        raise SimongaError("missing-rows", cause)
    return Sheet(columns)


def _are_row_keys(outer: Sequence[Entry], inner: Sequence[Entry]) -> bool:
    """Whether the outer keys of nested objects label the rows, and the inner ones the columns."""
    outer_values, inner_values = (
        all(is_value(_name(e)) for e in side) and any(map(_has_number_key, side))
        for side in (outer, inner)
    )
    if outer_values != inner_values:
        return outer_values
    outer_size, inner_size = (sum(len(entry.lines) for entry in side) for side in (outer, inner))
    if outer_size == inner_size:
        cause = "the keys do not show which are rows and which columns; name the columns x and f(x)"
        raise SimongaError("ambiguous", cause)
    return outer_size > inner_size


def _sheet(
    nodes: Sequence[Sequence[Node]], names: Sequence[str] | None, entries: Sequence[Entry]
) -> Sheet:
    rows: list[Row] = [[_cell(node) for node in row] for row in nodes]
    width = len(names or (rows[0] if rows else ()))
    for row, entry in zip(rows, entries, strict=True):
        if len(row) != width:
            cause = f"an entry has {len(row):,} values where others have {width:,}"
            raise SimongaError("syntax", cause, int(entry.lines[0]))
    typed = [isinstance(node, Atom) and not node.is_quoted for node in (nodes[0] if nodes else ())]
    return Sheet.from_rows(rows, Places([entry.lines for entry in entries], "entry"), names, typed)


def _cell(node: Node) -> Cell:
    """A list of bits is one cell."""
    if isinstance(node, Atom):
        return node.cell.strip() if isinstance(node.cell, str) else node.cell
    cells = [_cell(entry.value) for entry in singles(node)]
    if len(cells) == 1 and not _is_keyed(node):
        return cells[0]
    runs = [cell for cell in cells if isinstance(cell, Digits)]
    if runs:
        is_bits = len(runs) == len(cells) and all(run.lengths[0] == 1 for run in runs)
        return (joined_bits(runs) if is_bits else None) or "[...]"
    bits = [{"true": "1", "false": "0"}.get(str(cell).lower(), str(cell)) for cell in cells]
    return "".join(bits) if {*bits} <= {"0", "1"} and not _is_keyed(node) else "[...]"


def _leaves(entries: Sequence[Entry]) -> Iterator[Entry]:
    for entry in entries:
        if isinstance(entry.value, Atom):
            yield replace(entry, key=None)
        else:
            for single in singles([entry]):
                assert isinstance(single.value, list)
                yield from _leaves(single.value)


def _by_name(node: Node) -> dict[str, Node]:
    entries = singles(node) if isinstance(node, list) and _is_keyed(node) else []
    found = {_name(entry): entry.value for entry in entries}
    if len(found) < len(entries):
        key = Counter(map(_name, entries)).most_common(1)[0][0]
        raise SimongaError(
            "conflict", f"the key {quote(key)} stands twice; keep one", entries[0].lines[0]
        )
    return found


def _is_keyed(node: Node) -> bool:
    return isinstance(node, list) and bool(node) and node[0].key is not None


def _name(entry: Entry) -> str:
    cell = "" if entry.key is None else _cell(entry.key)
    return cell if isinstance(cell, str) else cell.cells(1)[0]


def _has_number_key(entry: Entry) -> bool:
    return is_number(_name(entry))
