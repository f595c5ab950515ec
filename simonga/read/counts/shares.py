"""Counts are often printed beside their shares of all the shots, as in 000: 251 (25.1%)."""

import re
from collections.abc import Sequence

from simonga.errors import SimongaError
from simonga.limits import MAX_OUTCOMES_WITH_SHARES
from simonga.read.sheet.columns import Column, Sheet, is_separator

# More columns than this are no printout of counts, and each would be held to every other.
_MOST_COLUMNS = 8
_SHARE = re.compile(r"([0-9]{1,3}(?:\.([0-9]{1,20}))?) ?%?")


def without_shares(columns: Sequence[Column]) -> list[Column] | None:
    """Remove the columns that only restate a column of counts as shares or percentages.

    Return None if there is no such column, or if there are too many rows or columns to check.

    >>> without_shares([Column.of("", cells) for cells in ("00 11", "3 5", "37.5 62.5")])
    [<00 11>, <3 5>]
    """
    if columns[0].size > MAX_OUTCOMES_WITH_SHARES:
        return None
    candidates = list(filter(_could_be_shares, columns[1:]))
    if len(candidates) > _MOST_COLUMNS:
        return None
    for column in columns[1:]:
        cells = list(column.cells())
        if not all(re.fullmatch("[0-9]{1,15}", cell) for cell in cells):
            continue
        counts = list(map(int, cells))
        shares = [c for c in candidates if c is not column and _holds_shares(c, counts)]
        if shares:
            return [kept for kept in columns if kept not in shares]
    return None


def without_marked_shares(sheet: Sheet) -> list[Column]:
    """List the sheet's columns but for those that look like shares, even if they do not fit.

    Those are the columns of fractions or percentages. A percent sign may also be a mark that
    follows the row's last cell.
    """
    first, *others = (column for column in sheet.columns if not is_separator(column))
    kept = [c for c in others if c.head[0].isdigit() or not _SHARE.fullmatch(c.head[0])]
    if kept and kept == others:
        percentage = rf"(?<![\w.~]){re.escape(kept[-1].head[0])} ?%"
        if any(re.search(percentage, row) for row in sheet.frame.pattern.examples):
            kept.pop()
    return [first, *kept]


def unfitting_shares(rows: int) -> SimongaError:
    """Make the error for counts beside shares that could not be shown to be theirs."""
    if rows > MAX_OUTCOMES_WITH_SHARES:
        cause = (
            f"counts beside their shares are limited to {MAX_OUTCOMES_WITH_SHARES:,} outcomes, "
            f"and there are {rows:,}; print the counts alone"
        )
        return SimongaError("limit", cause)
    cause = (
        "the shares do not fit the counts, as if outcomes were left out; the commonest alone can "
        "show a false mask, so print every outcome with its count, and no share"
    )
    return SimongaError("bad-value", cause)


def _could_be_shares(column: Column) -> bool:
    cells = list(column.cells())
    # A register of bits could pass for shares that were rounded to 0 and 1.
    return all(map(_SHARE.fullmatch, cells)) and bool("".join(cells).strip("01"))


def _holds_shares(column: Column, counts: Sequence[int]) -> bool:
    """Tell whether each cell is its count's share of the total, or each its percentage.

    A cell need agree only as far as it has digits.
    """
    numbers, total = list(filter(None, map(_SHARE.fullmatch, column.cells()))), sum(counts)
    return total > 0 and any(
        all(
            _rounds_to(whole * count / total, number)
            for count, number in zip(counts, numbers, strict=True)
        )
        for whole in (1, 100)
    )


def _rounds_to(exact: float, number: re.Match[str]) -> bool:
    last_place: float = 10 ** -len(number[2] or "")
    return abs(exact - float(number[1])) <= last_place / 2 + 1e-9
